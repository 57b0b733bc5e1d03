import { sql } from 'kysely';
import { allOf, where } from '../../protocol/criteria.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import type { IntegrateRequest } from '../../protocol/shapes/requests.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { jsonb, now } from '../db/database.ts';
import { invalid, missing } from '../refusal.ts';
import { parameter, tableSql } from './field-sql.ts';
import {
  checkVersion,
  describeKey,
  idFrom,
  keyCriteria,
  lockKeys,
  typedIdIn,
  type RowRequest,
} from './keys.ts';
import { findRows, getRow, selectRows } from './read.ts';
import type { Sql, Table } from './table.ts';
import { readValues, type Values } from './values.ts';

export interface Saved {
  row: Row;
  /** Null when the row is new. */
  oldRow: Row | null;
}

function split(values: Values): { columns: Map<string, Sql>; attributes: JsonObject | null } {
  const columns = new Map<string, Sql>();
  const attributes: [string, Json][] = [];
  for (const [{ name, type, storage }, value] of values) {
    if (storage.kind === 'column') columns.set(storage.column, parameter(value, type));
    else attributes.push([name, value]);
  }
  return { columns, attributes: attributes.length > 0 ? Object.fromEntries(attributes) : null };
}

/** The columns that a new row gets from its table and its author. */
export function ownerColumns(context: Context, table: Table): Map<string, Sql> {
  const columns = { ...table.scope, created_by: context.user.id, updated_by: context.user.id };
  return new Map(Object.entries(columns).map(([name, value]) => [name, sql.val(value)]));
}

/** The SET list of an UPDATE, with the version and the audit columns. */
export function assignmentsSql(context: Context, columns: ReadonlyMap<string, Sql>): Sql {
  const assignments = [...columns].map(([name, value]) => sql`${sql.id(name)} = ${value}`);
  const audit = sql`version = t.version + 1, updated_at = ${now}, updated_by = ${context.user.id}`;
  return sql.join([...assignments, audit]);
}

export function insertSql(table: Table, columns: ReadonlyMap<string, Sql>): Sql {
  const names = sql.join([...columns.keys()].map((name) => sql.id(name)));
  return sql`insert into ${sql.table(table.sqlName)} (${names}) select ${sql.join([...columns.values()])}`;
}

async function refuseTakenKey(
  context: Context,
  table: Table,
  values: Values,
  stored: Row | null,
): Promise<void> {
  const taken = [...values.keys()].find((field) => table.businessKey.includes(field.name));
  if (!taken) return;

  await lockKeys(context, table);
  const given = Object.fromEntries([...values].map(([field, value]) => [field.name, value]));
  const row = { ...stored, ...given };
  const criteria = allOf(
    keyCriteria(table, table.businessKey, row),
    stored && where.compare('id', 'notEqual', idOf(stored)),
  );
  const others = await selectRows(context, table, { criteria, fields: ['id'], limit: 1 });
  if (others.length === 0) return;
  const key = describeKey(table, table.businessKey, row);
  throw invalid({ [taken.name]: `A ${table.noun} with ${key} already exists.` });
}

async function store(context: Context, table: Table, values: Values, before: Row): Promise<Saved> {
  await refuseTakenKey(context, table, values, before);
  const { columns, attributes } = split(values);
  if (attributes)
    columns.set('attributes', sql`jsonb_strip_nulls(t.attributes || ${jsonb(attributes)})`);
  await sql`
    update ${tableSql(table)} set ${assignmentsSql(context, columns)} where t.id = ${idOf(before)}
  `.execute(context.db);

  const after = await getRow(context, table, idOf(before));
  await table.onChange?.(context, { before, after });
  return { row: after, oldRow: before };
}

export async function addRow(outer: Context, table: Table, data: JsonObject): Promise<Row> {
  const values = readValues(table, data, 'create');
  return inTransaction(outer, async (context) => {
    await refuseTakenKey(context, table, values, null);
    const { columns, attributes } = split(values);
    if (attributes) columns.set('attributes', sql`jsonb_strip_nulls(${jsonb(attributes)})`);
    const insert = insertSql(table, new Map([...columns, ...ownerColumns(context, table)]));
    const { rows } = await sql<{ id: number }>`${insert} returning id`.execute(context.db);

    const after = await getRow(context, table, rows[0]?.id ?? 0);
    await table.onChange?.(context, { before: null, after });
    return after;
  });
}

export async function updateRow(outer: Context, table: Table, request: RowRequest): Promise<Saved> {
  const id = idFrom(table, typedIdIn(request));
  return inTransaction(outer, async (context) => {
    // Keys before rows, as in a load, so that the two cannot deadlock.
    if (table.businessKey.some((name) => name in request.data)) await lockKeys(context, table);
    const before = await getRow(context, table, id, { forUpdate: true });
    checkVersion(table, request, before);
    return store(context, table, readValues(table, request.data, 'edit', before), before);
  });
}

async function findByKey(
  context: Context,
  table: Table,
  key: readonly string[],
  data: JsonObject,
): Promise<Row | undefined> {
  if (key.length === 0) {
    throw invalid({ searchFields: `A ${table.noun} has no business key to find it by.` });
  }
  const criteria = keyCriteria(table, key, data);
  const [row, second] = await findRows(context, table, { criteria, limit: 2, forUpdate: true });
  if (second) {
    throw invalid({
      searchFields: `More than one ${table.noun} has ${describeKey(table, key, data)}.`,
    });
  }
  return row;
}

export function integrateRow(
  outer: Context,
  table: Table,
  request: IntegrateRequest,
): Promise<Saved> {
  const { data, searchFields } = request;
  const key = searchFields.length > 0 ? searchFields : table.businessKey;
  return inTransaction(outer, async (context) => {
    await lockKeys(context, table);
    const before = await findByKey(context, table, key, data);
    if (!before) return { row: await addRow(context, table, data), oldRow: null };
    return store(context, table, readValues(table, data, 'import', before), before);
  });
}

export function deleteRow(outer: Context, table: Table, request: RowRequest): Promise<Row> {
  const typedId = typedIdIn(request);
  return inTransaction(outer, async (context) => {
    const before = typedId
      ? await getRow(context, table, idFrom(table, typedId), { forUpdate: true })
      : await findByKey(context, table, table.businessKey, request.data);
    if (!before) {
      throw missing(`${table.noun} with ${describeKey(table, table.businessKey, request.data)}`);
    }
    checkVersion(table, request, before);

    await table.onChange?.(context, { before, after: null });
    await sql`delete from ${tableSql(table)} where t.id = ${idOf(before)}`.execute(context.db);
    return before;
  });
}
