import type { FileRow } from '../../files/rows.ts';
import { reviveDecimals } from './cloning.ts';
import type { ReadRequest, ReadSummary } from './file-tasks.ts';
import type { FileWorker } from './file-worker.ts';

const ROWS_AT_ONCE = 5000;

/** Takes the rows over in slices, so that the page does not pause. */
export async function readInWorker(
  worker: FileWorker,
  request: ReadRequest,
  signal?: AbortSignal,
): Promise<ReadSummary & { rows: FileRow[] }> {
  const summary = await worker.run((tasks) => tasks.read(request));
  const rows: FileRow[] = [];
  for (let start = 0; start < summary.rowCount; start += ROWS_AT_ONCE) {
    signal?.throwIfAborted();
    const slice = await worker.run((tasks) => tasks.rows(start, start + ROWS_AT_ONCE));
    for (const { line, values } of slice) rows.push({ line, values: reviveDecimals(values) });
  }
  return { ...summary, rows };
}
