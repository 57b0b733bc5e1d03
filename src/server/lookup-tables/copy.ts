import { sql } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import { dayAfter, today } from '../../protocol/dates.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { lockKeys } from '../tables/keys.ts';
import { getRow, selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { addRow } from '../tables/write.ts';
import { lookupTableTable } from './tables.ts';

const ROW_COLUMNS = ['type_code', 'name', 'lower_bound', 'upper_bound', 'attributes'];
const META_COLUMNS = [
  'type_code',
  'field_name',
  'label',
  'label_translations',
  'description',
  'field_type',
  'format_type',
  'required',
  'read_only',
  'other_settings',
];

/** Today, or else the day after the latest version begins, so that the past stays as it was. */
async function nextValidityDate(context: Context, tables: Table, source: Row): Promise<string> {
  const [latest] = await selectRows(context, tables, {
    criteria: where.equals('uniqueName', toText(source.uniqueName)),
    sortBy: ['-validAfter'],
    limit: 1,
  });
  const latestDate = toText(latest?.validAfter);
  return latestDate < today() ? today() : dayAfter(latestDate);
}

async function copyContent({ db, user }: Context, fromId: number, toId: number): Promise<void> {
  for (const [sqlName, owner, names] of [
    ['attribute_meta', 'lookup_table_id', META_COLUMNS],
    ['lookup_values', 'table_id', ROW_COLUMNS],
  ] as const) {
    const columns = sql.join(names.map((name) => sql.id(name)));
    await sql`
      insert into ${sql.table(sqlName)}
        (partition_id, created_by, updated_by, ${sql.id(owner)}, ${columns})
      select partition_id, ${user.id}, ${user.id}, ${toId}, ${columns}
      from ${sql.table(sqlName)} where ${sql.id(owner)} = ${fromId} order by id
    `.execute(db);
  }
}

/** Under the same name the copy is the table's next version. Under another it keeps its date. */
export function copyLookupTable(
  outer: Context,
  tableId: number,
  changes: JsonObject,
): Promise<Row> {
  return inTransaction(outer, async (context) => {
    const tables = lookupTableTable(context);
    await lockKeys(context, tables);
    const source = await getRow(context, tables, tableId);
    const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value != null));
    const header = { ...source, ...given };
    if (given.validAfter == null && header.uniqueName === source.uniqueName) {
      header.validAfter = await nextValidityDate(context, tables, source);
    }

    const copy = await addRow(context, tables, header);
    await copyContent(context, tableId, idOf(copy));
    return copy;
  });
}
