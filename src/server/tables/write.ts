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
import type { Table } from './table.ts';
import { storeEdits, updateRows, type Saved } from './update.ts';
import { readValues } from './values.ts';

export async function addRow(outer: Context, table: Table, data: JsonObject): Promise<Row> {
  const values = readValues(table, data, 'create');
  return inTransaction(outer, async (context) => {
    if (table.afterWrite || table.businessKey.length > 0) await lockKeys(context, table);
    await refuseTakenKeys(context, table, [{ before: null, values }]);
    const record = toRecord(values);
    const [orphan] = await inherit(context, table, [record]);
    if (orphan) throw invalid({ [orphan.fieldName]: orphan.problem });
    const insert = insertSql(context, table, values.keys(), [record]);
    const after = valueOf((await writtenRows(context, table, insert))[0]);
    await table.onChange?.(context, { before: null, after });
    await table.afterWrite?.(context, [idOf(after)]);
    return after;
  });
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

    await table.onChange?.(context, { before, after: null });
    await sql`delete from ${tableSql(table)} where t.id = ${idOf(before)}`.execute(context.db);
    return before;
  });
}

export function deleteById(context: Context, table: Table, id: number): Promise<Row> {
  return deleteRow(context, table, { data: { typedId: `${id}.${table.typeCode}` } });
}
