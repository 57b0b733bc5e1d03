export { formatResult, NO_VALUE, type Presentation } from '../../protocol/format.ts';
