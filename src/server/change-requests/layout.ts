/** What a table's rows and columns are called. It is plain data, so an applied request can keep it. */
import * as z from 'zod';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { JSON_COLUMN_PREFIX } from '../../protocol/lookup-layouts.ts';
import { text } from '../../protocol/shapes/tolerant.ts';
import { invalid, Refusal } from '../refusal.ts';
import type { Table } from '../tables/table.ts';
import { proposableFields } from './source.ts';

const columnSchema = z.object({ fieldName: z.string(), label: z.string(), formatType: text });
export type Column = z.output<typeof columnSchema>;

export const layoutSchema = z.object({
  /** The fields whose values name a row. */
  namingFields: z.array(z.string()),
  columns: z.array(columnSchema),
});
export type Layout = z.output<typeof layoutSchema>;

const NAME_FIELDS = ['label', 'name'];

function plainLabel(fieldName: string): string {
  return fieldName.replace(JSON_COLUMN_PREFIX, '').replace(/^attribute(?=\d)/, 'Attribute ');
}

export function layoutOf(source: Table): Layout {
  const fields = proposableFields(source);
  const namesRow = (name: string, index: number): boolean =>
    index === 0 || source.businessKey.includes(name) || NAME_FIELDS.includes(name);
  return {
    namingFields: fields.map(({ name }) => name).filter(namesRow),
    columns: fields.map(({ name, caption, label, formatType = null }) => ({
      fieldName: name,
      label: caption ?? label ?? plainLabel(name),
      formatType,
    })),
  };
}

/** In the table's order. A JSON table may be given a column that it does not have yet. */
export function columnsNamed({ columns }: Layout, names: readonly string[]): Column[] {
  const known = columns.filter(({ fieldName }) => names.includes(fieldName));
  const others = names.filter((name) => !known.some(({ fieldName }) => fieldName === name));
  return [
    ...known,
    ...others.map((fieldName) => ({ fieldName, label: plainLabel(fieldName), formatType: null })),
  ];
}

export function nameOfRow({ namingFields }: Layout, row: JsonObject): string {
  return namingFields.flatMap((name) => toText(row[name]) || []).join(' · ');
}

/** Puts the row's name before a refusal. */
export function aboutRow<Result>(layout: Layout, row: JsonObject, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw invalid({ items: `${nameOfRow(layout, row)}: ${error.message}` });
  }
}
