import { sql } from 'kysely';
import { where, type Criteria } from '../../protocol/criteria.ts';
import {
  isJsonObject,
  parseJson,
  stringifyJson,
  toText,
  type Json,
  type JsonObject,
} from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { RememberedReads } from '../db/lull.ts';
import { missing } from '../refusal.ts';
import { criteriaSql } from './criteria-sql.ts';
import { scopeSql, sortKeys, storedSql, tableSql, textSql } from './field-sql.ts';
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
  /** Counts `offset` back from the last row. The rows still come in their order. */
  fromEnd?: boolean;
  /** Locks the rows until the transaction ends. */
  forUpdate?: boolean;
}

interface PackedRow {
  json: string;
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

function directionSql(name: string, isReversed: boolean): Sql {
  const direction = name.startsWith('-') === isReversed ? 'asc' : 'desc';
  // An id is never empty, and saying where empty ones go would keep its index from being used.
  if (/^-?id$/.test(name)) return sql.raw(direction);
  return sql.raw(`${direction} nulls ${isReversed ? 'first' : 'last'}`);
}

/** Ends in a unique key, so that paging never repeats or skips a row. Empty values go last. */
function orderSql(table: Table, query: Query): Sql {
  const sortBy = query.sortBy ?? [];
  const byId = sortBy[0]?.startsWith('-') ? '-id' : 'id';
  const names = [...sortBy, ...(isDistinct(query) ? (query.fields ?? []) : [byId])];
  const keys = names.flatMap((name) => {
    const direction = directionSql(name, query.fromEnd === true);
    return sortKeys(fieldOf(table, name.replace(/^-/, ''))).map((key) =>
      isDistinct(query) ? sql`(array_agg(${key}))[1] ${direction}` : sql`${key} ${direction}`,
    );
  });
  return sql.join(keys);
}

function sourceSql(table: Table, query: Query): Sql {
  const source = sql`from ${tableSql(table)} where ${whereSql(table, query.criteria)}`;
  if (!isDistinct(query)) return source;
  const groups = chosenFields(table, query).map((field) => storedSql(field));
  return sql`${source} group by ${sql.join(groups)}`;
}

function selectedSql(field: Field): Sql {
  const isTimestamp = field.type === 'dateTime' && field.storage.kind !== 'attribute';
  return isTimestamp ? textSql(field) : storedSql(field);
}

/**
 * What to select, and how to turn what comes back into a row as the wire shows it. A row travels as
 * one JSON text, since the embedded driver takes far longer over many small values.
 */
function projectionOf(
  table: Table,
  chosen: Field[] = [],
): { columns: Sql; toRow: (packed: PackedRow) => JsonObject } {
  const all = [...table.fields.values()];
  const fields =
    chosen.length > 0 ? chosen : all.filter((field) => field.storage.kind !== 'attribute');
  const hasAttributes = chosen.length === 0 && fields.length < all.length;
  const values = [hasAttributes ? sql`t.attributes` : sql`null::jsonb`, ...fields.map(selectedSql)];
  // PostgreSQL calls the members of an unnamed row f1, f2 and so on.
  const members = fields.map((field, index) => ({ field, key: `f${index + 2}` }));

  return {
    columns: sql`to_json(row(${sql.join(values)}))::text as json`,
    toRow({ json }) {
      const record = parseJson(json);
      if (!isJsonObject(record)) throw new TypeError('The database sent no row.');
      const row: Record<string, Json> = {};
      for (const { field, key } of members) row[field.name] = toWire(field, record[key]);
      return Object.assign(row, record.f1);
    },
  };
}

function selectSql(table: Table, columns: Sql, query: Query): Sql {
  const matches = sql`
    ${sourceSql(table, query)} order by ${orderSql(table, query)}
    limit ${query.limit ?? null} offset ${query.offset ?? 0}`;
  if (query.forUpdate) return sql`select ${columns} ${matches} for update of t`;
  if (isDistinct(query) || query.limit === undefined) return sql`select ${columns} ${matches}`;

  // A join would work a source out in full once more. A list of ids narrows it first.
  if (table.source) {
    return sql`
      select ${columns} from ${tableSql(table)}
      where t.id = any(array(select t.id ${matches})) order by ${orderSql(table, query)}`;
  }
  // Only ids go through the sort, and only the rows of the page are read in full.
  return sql`
    select ${columns}
    from unnest(array(select t.id ${matches})) with ordinality as page(id, position)
    join ${tableSql(table)} on t.id = page.id order by page.position`;
}

const ROWS = new RememberedReads<JsonObject>();

/** Rows as the wire shows them. Unless fields are chosen, empty attributes are left out. */
export async function selectRows(
  context: Context,
  table: Table,
  query: Query,
): Promise<JsonObject[]> {
  const { columns, toRow } = projectionOf(table, chosenFields(table, query));
  const select = sql<PackedRow>`${selectSql(table, columns, query)}`.compile(context.db);
  return ROWS.read(context, select, async () => {
    const { rows } = await context.db.executeQuery(select);
    return (query.fromEnd ? rows.toReversed() : rows).map(toRow);
  });
}

export async function countRows(context: Context, table: Table, query: Query): Promise<number> {
  const { rows } = await sql<{ count: number }>`
    select count(*) from (select ${sourceSql(table, query)}) as matches
  `.execute(context.db);
  return rows[0]?.count ?? 0;
}

export function withEveryField(table: Table, rows: readonly JsonObject[]): Row[] {
  const blank = Object.fromEntries([...table.fields.keys()].map((name) => [name, null]));
  return rows.map((row) => ({
    ...blank,
    ...row,
    typedId: toText(row.typedId),
    version: Number(row.version),
  }));
}

/** Whole rows, with every field present. */
export async function findRows(
  context: Context,
  table: Table,
  query: Omit<Query, 'fields' | 'distinct'>,
): Promise<Row[]> {
  return withEveryField(table, await selectRows(context, table, query));
}

/** Runs an INSERT or an UPDATE, and answers with the whole rows that it wrote. */
export async function writtenRows(context: Context, table: Table, statement: Sql): Promise<Row[]> {
  const { columns, toRow } = projectionOf(table);
  const { rows } = await sql<PackedRow>`${statement} returning ${columns}`.execute(context.db);
  return withEveryField(table, rows.map(toRow));
}

/** Runs an INSERT or an UPDATE of `t`. The ids travel as one value, which is much quicker. */
export async function writtenIds({ db }: Context, statement: Sql): Promise<number[]> {
  const { rows } = await sql<{ ids: number[] | null }>`
    with written as (${statement} returning t.id) select array_agg(id::float8) as ids from written
  `.execute(db);
  return rows[0]?.ids ?? [];
}

export async function matchingIds(
  context: Context,
  table: Table,
  criteria: Criteria,
): Promise<number[]> {
  const rows = await selectRows(context, table, { criteria, fields: ['id'] });
  return rows.map(({ id }) => Number(id));
}

export function missingRow(table: Table, id: number): Error {
  return missing(`${table.noun} with the id ${id}`);
}

export async function getRow(
  context: Context,
  table: Table,
  id: number,
  options: Pick<Query, 'forUpdate'> = {},
): Promise<Row> {
  const [row] = await findRows(context, table, { criteria: where.equals('id', id), ...options });
  if (!row) throw missingRow(table, id);
  return row;
}
