import { sql } from 'kysely';
import { where, type Criteria } from '../../protocol/criteria.ts';
import { isJsonObject, stringifyJson, type Json, type JsonObject } from '../../protocol/json.ts';
import { rowSchema, type Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { missing } from '../refusal.ts';
import { criteriaSql } from './criteria-sql.ts';
import { scopeSql, sortKeys, storedSql, tableSql } from './field-sql.ts';
import { fieldOf, type Field, type Sql, type Table } from './table.ts';

export interface Query {
  criteria: Criteria;
  /** Field names, each with a leading minus for descending order. */
  sortBy?: readonly string[];
  /** Empty or absent for all fields. */
  fields?: readonly string[];
  distinct?: boolean;
  offset?: number;
  limit?: number;
  /** Locks the rows until the transaction ends. */
  forUpdate?: boolean;
}

function toWire(field: Field, value: Json | undefined): Json {
  if (value == null) return null;
  return field.sentAsText ? stringifyJson(value) : value;
}

function chosenFields(table: Table, query: Query): Field[] {
  return [...new Set(query.fields)].map((name) => fieldOf(table, name));
}

function isDistinct(query: Query): boolean {
  return query.distinct === true && (query.fields ?? []).length > 0;
}

export function whereSql(table: Table, criteria: Criteria): Sql {
  return sql`${scopeSql(table)} and ${criteriaSql(table, criteria)}`;
}

/** Ends in a unique key, so that paging never repeats or skips a row. Empty values go last. */
function orderSql(table: Table, query: Query): Sql {
  const sortBy = query.sortBy ?? [];
  const names = isDistinct(query) ? [...sortBy, ...(query.fields ?? [])] : sortBy;
  const keys = names.flatMap((name) => {
    const direction = sql.raw(name.startsWith('-') ? 'desc' : 'asc');
    return sortKeys(fieldOf(table, name.replace(/^-/, ''))).map((key) =>
      isDistinct(query)
        ? sql`(array_agg(${key}))[1] ${direction} nulls last`
        : sql`${key} ${direction} nulls last`,
    );
  });
  if (!isDistinct(query)) keys.push(sortBy[0]?.startsWith('-') ? sql`t.id desc` : sql`t.id`);
  return sql.join(keys);
}

function sourceSql(table: Table, query: Query): Sql {
  const source = sql`from ${tableSql(table)} where ${whereSql(table, query.criteria)}`;
  if (!isDistinct(query)) return source;
  const groups = chosenFields(table, query).map((field) => storedSql(field));
  return sql`${source} group by ${sql.join(groups)}`;
}

/** Rows as the wire shows them. Unless fields are chosen, empty attributes are left out. */
export async function selectRows(
  context: Context,
  table: Table,
  query: Query,
): Promise<JsonObject[]> {
  const chosen = chosenFields(table, query);
  const all = [...table.fields.values()];
  const fields =
    chosen.length > 0 ? chosen : all.filter((field) => field.storage.kind !== 'attribute');
  const selections = fields.map((field) => sql`${storedSql(field)} as ${sql.id(field.name)}`);
  if (chosen.length === 0 && fields.length < all.length) selections.push(sql`t.attributes`);

  const { rows } = await sql<JsonObject>`
    select ${sql.join(selections)} ${sourceSql(table, query)}
    order by ${orderSql(table, query)}
    limit ${query.limit ?? null} offset ${query.offset ?? 0}
    ${query.forUpdate ? sql`for update of t` : sql``}
  `.execute(context.db);

  return rows.map((record) => {
    const row: Record<string, Json> = {};
    for (const field of fields) row[field.name] = toWire(field, record[field.name]);
    return isJsonObject(record.attributes) ? Object.assign(row, record.attributes) : row;
  });
}

export async function countRows(context: Context, table: Table, query: Query): Promise<number> {
  const { rows } = await sql<{ count: number }>`
    select count(*) from (select ${sourceSql(table, query)}) as matches
  `.execute(context.db);
  return rows[0]?.count ?? 0;
}

/** Whole rows, with every field present. */
export async function findRows(
  context: Context,
  table: Table,
  query: Omit<Query, 'fields' | 'distinct'>,
): Promise<Row[]> {
  const blank = Object.fromEntries([...table.fields.keys()].map((name) => [name, null]));
  const rows = await selectRows(context, table, query);
  return rows.map((row) => rowSchema.parse({ ...blank, ...row }));
}

export async function getRow(
  context: Context,
  table: Table,
  id: number,
  options: Pick<Query, 'forUpdate'> = {},
): Promise<Row> {
  const [row] = await findRows(context, table, { criteria: where.equals('id', id), ...options });
  if (!row) throw missing(`${table.noun} with the id ${id}`);
  return row;
}
