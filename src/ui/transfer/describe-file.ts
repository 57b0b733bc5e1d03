import type { ColumnDescription } from '../../files/describe-columns.ts';
import { withFileWorker } from './file-worker.ts';

/** The columns that a new table would need to hold the file. */
export function describeFile(file: File): Promise<ColumnDescription[]> {
  return withFileWorker((tasks) => tasks.describe(file));
}
