/** Copies something that has versions by date, with the rows that belong to it. */
import { sql } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import { dayAfter, today } from '../../protocol/dates.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { lockKeys } from './keys.ts';
import { getRow, selectRows } from './read.ts';
import type { Table } from './table.ts';

export const META_COLUMNS = [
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
async function nextValidityDate(context: Context, headers: Table, source: Row): Promise<string> {
  const [latest] = await selectRows(context, headers, {
    criteria: where.equals('uniqueName', toText(source.uniqueName)),
    sortBy: ['-validAfter'],
    limit: 1,
  });
  const latestDate = toText(latest?.validAfter);
  return latestDate < today() ? today() : dayAfter(latestDate);
}

/** Under the same name the copy is the next version. Under another it keeps its date. */
export async function headerOfCopy(
  context: Context,
  headers: Table,
  sourceId: number,
  changes: JsonObject,
): Promise<JsonObject> {
  await lockKeys(context, headers);
  const source = await getRow(context, headers, sourceId);
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value != null));
  const header = { ...source, ...given };
  if (given.validAfter == null && header.uniqueName === source.uniqueName) {
    header.validAfter = await nextValidityDate(context, headers, source);
  }
  return header;
}

interface OwnedRows {
  sqlName: string;
  /** The column that holds the owner's id. */
  owner: string;
  columns: readonly string[];
  /** Where owners of several types share the table. */
  typeCode?: string;
}

export async function copyOwnedRows(
  { db, user }: Context,
  { sqlName, owner, columns, typeCode }: OwnedRows,
  ids: { from: number; to: number },
): Promise<void> {
  const names = sql.join(columns.map((name) => sql.id(name)));
  const isOfType = typeCode === undefined ? sql`true` : sql`type_code = ${typeCode}`;
  await sql`
    insert into ${sql.table(sqlName)}
      (partition_id, created_by, updated_by, ${sql.id(owner)}, ${names})
    select partition_id, ${user.id}, ${user.id}, ${String(ids.to)}, ${names}
    from ${sql.table(sqlName)} where ${sql.id(owner)} = ${String(ids.from)} and ${isOfType}
    order by id
  `.execute(db);
}
