import type { WorkflowRow } from '../../client/index.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';

export interface Kind {
  typeCode: string;
  noun: string;
  /** Names one, and with an s, the filter. */
  title: string;
}

/** What can be approved. */
export const KINDS: readonly Kind[] = [
  { typeCode: 'Q', noun: 'quote', title: 'Quote' },
  { typeCode: 'PL', noun: 'price list', title: 'Price list' },
  { typeCode: 'PGI', noun: 'grid price', title: 'Grid price' },
  { typeCode: 'DCR', noun: 'change request', title: 'Change request' },
];

/** Another server approves more than Pricedesk knows. */
const OTHER_KIND: Kind = { typeCode: '', noun: 'other item', title: 'Approval' };

export function kindOf({ approvableTypedId }: Pick<WorkflowRow, 'approvableTypedId'>): Kind {
  const typeCode = parseTypedId(approvableTypedId)?.typeCode;
  return KINDS.find((kind) => kind.typeCode === typeCode) ?? OTHER_KIND;
}
