import { allOf, Decimal, type Scalar } from '../../client/index.ts';
import { isProgramNumber } from '../../files/infer-type.ts';
import { plainCsv } from '../../files/write-csv.ts';
import type { OutputColumn } from '../../files/writer.ts';
import { toText } from '../../protocol/json.ts';
import { exportPages } from '../../tables/export/export-rows.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Field } from '../../tables/table.ts';
import type { ExportRun } from '../export/export-run.ts';
import { compareText } from '../project/source.ts';
import type { RowFile } from './import-rows.ts';

const TABLE_COLUMN: OutputColumn = { heading: 'name', type: 'text' };

function isNumber(value: Scalar | undefined): value is Decimal | number {
  return value instanceof Decimal || typeof value === 'number';
}

/** Numbers by size, then text. */
function compareValues(left: Scalar | undefined, right: Scalar | undefined): number {
  const byKind =
    isNumber(left) && isNumber(right)
      ? Decimal.from(left).compare(Decimal.from(right))
      : Number(isNumber(right)) - Number(isNumber(left));
  return byKind || compareText(toText(left), toText(right));
}

/** By the key, and where that may repeat by everything else, so the order of entry never shows. */
function sortRows(rows: Scalar[][], fields: readonly Field[], key: readonly string[]): void {
  const names = fields.map(({ name }) => name);
  const positions = [...key, ...names].map((name) => names.indexOf(name));
  rows.sort((left, right) => {
    for (const position of positions) {
      const order = compareValues(left[position], right[position]);
      if (order !== 0) return order;
    }
    return 0;
  });
}

/** An import reads an untyped column as text unless all of it is numbers, so it is written so. */
function typedByValues(field: Field, values: readonly Scalar[]): Field {
  const isText = (value: Scalar): boolean => value !== null && !isProgramNumber(toText(value));
  return field.type === 'untyped' && values.some(isText) ? { ...field, type: 'text' } : field;
}

/** A table with no rows gets no file. `tableName` goes in a first column, as for an extension. */
export async function exportRows(run: ExportRun, file: RowFile, tableName?: string): Promise<void> {
  const { table, headings, scope = allOf() } = file;
  const pages = exportPages(rowCommands(run.client, table.address), {
    fields: table.fields,
    criteria: scope,
    sortBy: [],
    format: 'csv',
    signal: run.signal,
  });
  const stored: Scalar[][] = [];
  for await (const page of pages) stored.push(...page);
  if (stored.length === 0) return;

  const used = table.fields.flatMap((field, at) => {
    const values = stored.map((row) => row[at] ?? null);
    const isUsed = !field.isSpare || values.some((value) => value !== null);
    return isUsed ? { field: typedByValues(field, values), at } : [];
  });
  const rows = stored.map((row) =>
    used.map(({ field, at }) => (field.type === 'text' ? toText(row[at]) : (row[at] ?? null))),
  );
  const fields = used.map(({ field }) => field);
  sortRows(rows, fields, table.businessKey);

  const columns = fields.map(({ name, type }) => ({ heading: headings?.[name] ?? name, type }));
  const text =
    tableName === undefined
      ? plainCsv(columns, rows)
      : plainCsv(
          [TABLE_COLUMN, ...columns],
          rows.map((row) => [tableName, ...row]),
        );
  run.text(file.path, text);
}
