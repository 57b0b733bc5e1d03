import type { DateOrder } from '../../files/dates.ts';
import type { DecimalMark } from '../../files/numbers.ts';
import type { ConnectionFlags } from '../connection.ts';

export interface ImportFlags extends ConnectionFlags {
  type?: string;
  table?: string;
  validAfter?: string;
  dryRun?: boolean;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  encoding?: string;
  sheet?: string;
  /** Field names by heading. Null leaves a column out. */
  map?: Map<string, string | null>;
  rejected?: string;
}

export const DRY_RUN_ADVICE = '--dry-run needs no server.';
