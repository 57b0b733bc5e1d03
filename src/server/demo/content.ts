/** Short ways to store the sample company, through the checks that any request meets. */
import { daysAfter, today } from '../../protocol/dates.ts';
import { FieldType } from '../../protocol/fields.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { loadRows } from '../tables/load.ts';
import type { Table } from '../tables/table.ts';
import { addRow } from '../tables/write.ts';

export type Column = JsonObject & { title: string };

export const DATE = { fieldType: FieldType.date, formatType: 'DATE' };
export const MONEY = { fieldType: FieldType.real, formatType: 'MONEY' };
export const PERCENT = { fieldType: FieldType.real, formatType: 'PERCENT' };

export function daysAgo(days: number): string {
  return daysAfter(today(), -days);
}

export function load(
  context: Context,
  table: Table,
  header: string[],
  rows: Json[][],
): Promise<void> {
  const numbered = rows.map((cells, index) => ({ number: index + 1, cells }));
  return loadRows(context, table, { header, rows: numbered, joinFields: [] });
}

/**
 * Names attribute1, attribute2 and so on, or the `fieldName` that a column gives. Logics use the
 * title without its spaces.
 */
export async function nameAttributes(
  context: Context,
  table: Table,
  columns: Column[],
): Promise<void> {
  for (const [index, { title, ...more }] of columns.entries()) {
    await addRow(context, table, {
      fieldName: `attribute${index + 1}`,
      label: title.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase()),
      labelTranslations: { '': title },
      fieldType: FieldType.string,
      ...more,
    });
  }
}
