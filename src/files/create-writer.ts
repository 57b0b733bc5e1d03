import { csvWriter } from './write-csv.ts';
import type { FileFormat, OutputColumn, RowWriter } from './writer.ts';
import { xlsxWriter } from './xlsx/write-xlsx.ts';

export function createWriter(
  format: FileFormat,
  columns: readonly OutputColumn[],
  title: string,
): RowWriter {
  return format === 'xlsx' ? xlsxWriter(columns, title) : csvWriter(columns);
}
