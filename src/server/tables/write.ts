import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import type { IntegrateRequest } from '../../protocol/shapes/requests.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { valueOf } from '../outcomes.ts';
import { invalid, missing } from '../refusal.ts';
import { tableSql } from './field-sql.ts';
import {
  checkVersion,
  describeKey,
  idFrom,
  keyCriteria,
  lockKeys,
  typedIdIn,
  type RowRequest,
} from './keys.ts';
import { refuseTakenKeys } from './match-keys.ts';
import { inherit } from './origin.ts';
import { findRows, getRow, writtenRows } from './read.ts';
import { insertSql, toRecord } from './records.ts';
import { reportRows, type Table } from './table.ts';
import { storeEdits, updateRows, type Saved } from './update.ts';
import { readValues, type Values } from './values.ts';

/** Adds all the rows or is refused, and answers with them in their order. Call it in a transaction. */
export async function addRows(context: Context, table: Table, rows: Values[]): Promise<Row[]> {
  if (rows.length === 0) return [];
  if (table.afterWrite || table.businessKey.length > 0) await lockKeys(context, table);
  await refuseTakenKeys(
    context,
    table,
    rows.map((values) => ({ before: null, values })),
  );
  const records = rows.map(toRecord);
  const [orphan] = await inherit(context, table, records);
  if (orphan) throw invalid({ [orphan.fieldName]: orphan.problem });

  const fields = new Set(rows.flatMap((values) => [...values.keys()]));
  const added = await writtenRows(context, table, insertSql(context, table, fields, records));
  for (const after of added) await table.onChange?.(context, { before: null, after });
  await table.afterWrite?.(context, added.map(idOf));
  await reportRows(context, table, 'ADD', added.map(idOf));
  return added;
}

export async function addRow(outer: Context, table: Table, data: JsonObject): Promise<Row> {
  const values = readValues(table, data, 'create');
  const [row] = await inTransaction(outer, (context) => addRows(context, table, [values]));
  return valueOf(row);
}

export async function updateRow(
  context: Context,
  table: Table,
  request: RowRequest,
): Promise<Saved> {
  return valueOf((await updateRows(context, table, [request]))[0]);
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
    const values = readValues(table, data, 'import', before);
    return valueOf((await storeEdits(context, table, [{ before, values }]))[0]);
  });
}

/** The caller's transaction has locked the rows. */
export async function deleteStoredRows(context: Context, table: Table, rows: Row[]): Promise<void> {
  for (const before of rows) await table.onChange?.(context, { before, after: null });
  await reportRows(context, table, 'DELETE', rows.map(idOf));
  await sql`
    delete from ${tableSql(table)} where t.id = any(${rows.map(idOf)}::bigint[])
  `.execute(context.db);
}

export function deleteRow(outer: Context, table: Table, request: RowRequest): Promise<Row> {
  const typedId = typedIdIn(request);
  return inTransaction(outer, async (context) => {
    if (table.afterWrite) await lockKeys(context, table);
    const before = typedId
      ? await getRow(context, table, idFrom(table, typedId), { forUpdate: true })
      : await findByKey(context, table, table.businessKey, request.data);
    if (!before) {
      throw missing(`${table.noun} with ${describeKey(table, table.businessKey, request.data)}`);
    }
    checkVersion(table, request, before);
    await deleteStoredRows(context, table, [before]);
    return before;
  });
}

export function deleteById(context: Context, table: Table, id: number): Promise<Row> {
  return deleteRow(context, table, { data: { typedId: `${id}.${table.typeCode}` } });
}
