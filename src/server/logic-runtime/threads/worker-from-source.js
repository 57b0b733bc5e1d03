// Node 20 cannot start a thread from TypeScript. The compiled server starts worker.js directly.
import { register } from 'tsx/esm/api';

register();
await import('./worker.ts');
