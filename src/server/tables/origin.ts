import { where } from '../../protocol/criteria.ts';
import { quote } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { selectRows } from './read.ts';
import { setValue, valueIn, type RowRecord } from './records.ts';
import { fieldOf, titleOf, type Field, type Table } from './table.ts';

export interface Orphan {
  record: RowRecord;
  fieldName: string;
  problem: string;
}

export function inheritedFields(table: Table): Field[] {
  return (table.origin?.fieldNames ?? []).map((name) => fieldOf(table, name));
}

/** Fills in what the records take from their origin, and answers with those that have none. */
export async function inherit(
  context: Context,
  table: Table,
  records: readonly RowRecord[],
): Promise<Orphan[]> {
  if (!table.origin || records.length === 0) return [];
  const origins = await table.origin.table(context);
  const key = fieldOf(table, origins.businessKey[0] ?? '');
  const keyOf = (record: RowRecord): string => toText(valueIn(record, key));
  const rows = await selectRows(context, origins, {
    criteria: where.inSet(key.name, records.map(keyOf)),
    fields: [key.name, ...table.origin.fieldNames],
  });
  const byKey = new Map(rows.map((row) => [row[key.name], row]));
  const fields = inheritedFields(table);

  const orphans: Orphan[] = [];
  for (const record of records) {
    const origin = byKey.get(keyOf(record));
    if (!origin) {
      const problem = `There is no ${origins.noun} with the ${titleOf(key)} ${quote(keyOf(record))}.`;
      orphans.push({ record, fieldName: key.name, problem });
      continue;
    }
    for (const field of fields) {
      setValue(record, field, valueIn(record, field) ?? origin[field.name] ?? null);
    }
  }
  return orphans;
}
