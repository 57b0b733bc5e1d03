/** Reads exactly the rows that a filter matches, for a file that can be imported again. */
import type { Criteria, Scalar } from '../../client/index.ts';
import { readPages } from '../../client/pages.ts';
import { FileError } from '../../files/file-error.ts';
import { fieldNamed, TABLE_HEADING } from '../../files/match-columns.ts';
import { toCell, XLSX_ROWS, type FileFormat, type OutputColumn } from '../../files/writer.ts';
import type { Field, RowCommands, Table } from '../table.ts';

export interface ExportRequest {
  /** From `exportedFields`. */
  fields: readonly Field[];
  criteria: Criteria;
  sortBy: string[];
  format: FileFormat;
  signal?: AbortSignal;
}

const PAGE_ROWS = 5000;

/** The chosen fields, after the parts of the key that they lack. */
export function exportedFields(table: Table, chosen: readonly Field[]): Field[] {
  const isMissingKey = ({ name }: Field): boolean =>
    table.businessKey.includes(name) && !chosen.some((field) => field.name === name);
  return [...table.fields.filter(isMissingKey), ...chosen];
}

/** A column is headed by its title, unless an import would take that for another field. */
export function outputColumns(table: Table, fields: readonly Field[]): OutputColumn[] {
  return fields.map(({ name, title, type, formatType, mayHoldDays }) => {
    const meant = fieldNamed(table.fields, title)?.name ?? name;
    const isClear = meant === name && title !== TABLE_HEADING;
    return { heading: isClear ? title : name, type, formatType, mayHoldDays };
  });
}

export async function* exportPages(
  commands: RowCommands,
  { fields, criteria, sortBy, format, signal }: ExportRequest,
): AsyncGenerator<Scalar[][]> {
  const pages = readPages(
    (range) => commands.fetch({ ...range, data: criteria, sortBy }, signal),
    {},
    PAGE_ROWS,
  );
  const seen = new Set<string>();
  let expected: number | null | undefined;

  for await (const { rows, totalRows } of pages) {
    const countBefore = seen.size;
    for (const { typedId } of rows) seen.add(typedId);
    if (expected === undefined) expected = totalRows;
    // Rows that move between two pages would be left out or written twice.
    if (totalRows !== expected || seen.size !== countBefore + rows.length) {
      throw new FileError('Someone changed these rows during the export. Export them again.');
    }
    if (format === 'xlsx' && (totalRows ?? seen.size) > XLSX_ROWS) {
      throw new FileError('These are more rows than Excel can show. Export them as CSV.');
    }
    yield rows.map((row) => fields.map(({ name, textOf }) => textOf?.(row) ?? toCell(row[name])));
  }
}
