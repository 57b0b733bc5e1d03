import type { JsonObject, Scalar } from '../../../client/index.ts';
import { resultColumn, type FileFormat } from '../../../files/writer.ts';
import { today } from '../../../protocol/dates.ts';
import { formatResult } from '../../../protocol/format.ts';
import { isScalar } from '../../../protocol/json.ts';
import { withFileWorker } from '../../transfer/file-worker.ts';
import { saveFile } from '../../transfer/save-file.ts';
import { plainValue, type MatrixColumn } from './matrix-rows.ts';

const ROWS_AT_ONCE = 2000;

function cellOf(row: JsonObject, column: MatrixColumn): Scalar {
  const value = plainValue(row[column.name]);
  return isScalar(value) ? value : formatResult(value, column);
}

export async function exportMatrix(
  title: string,
  columns: readonly MatrixColumn[],
  rows: readonly JsonObject[],
  format: FileFormat,
): Promise<void> {
  const content = await withFileWorker(async (tasks) => {
    const headings = columns.map((column) => resultColumn(column.title, column.formatType));
    await tasks.startWriting(format, headings, title);
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      const some = rows.slice(start, start + ROWS_AT_ONCE);
      await tasks.writeRows(some.map((row) => columns.map((column) => cellOf(row, column))));
    }
    return tasks.finishWriting();
  });
  saveFile(content, `${title} ${today()}.${format}`);
}
