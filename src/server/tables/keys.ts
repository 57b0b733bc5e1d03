/** How a request names a row: by typed id and version, or by business key. */
import { sql } from 'kysely';
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import { quote } from '../../protocol/fields.ts';
import { isScalar, toDecimal, toText, type JsonObject } from '../../protocol/json.ts';
import { toObjectType } from '../../protocol/object-types.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { lockUntilCommit } from '../db/database.ts';
import { invalid, staleVersion } from '../refusal.ts';
import { storedSql, tableSql, textSql } from './field-sql.ts';
import { whereSql } from './read.ts';
import { fieldOf, titleOf, uniqueKey, type Table } from './table.ts';

export interface RowRequest {
  data: JsonObject;
  oldValues?: JsonObject | null;
}

export function typedIdIn(request: RowRequest): string {
  return toText(request.data.typedId ?? request.oldValues?.typedId);
}

export function idFrom(table: Table, text: string): number {
  const typedId = parseTypedId(text);
  if (typedId && (toObjectType(typedId.typeCode) ?? typedId.typeCode) === table.typeCode) {
    return typedId.id;
  }
  const example = `a typedId like 12.${table.typeCode}`;
  throw invalid({ typedId: `A ${table.noun} is named by ${example}, not by ${quote(text)}.` });
}

/** A request that names no version overwrites whatever is stored, as integrations expect. */
export function checkVersion(table: Table, request: RowRequest, stored: JsonObject): void {
  const expected = request.oldValues?.version ?? request.data.version;
  if (expected == null) return;
  if (toDecimal(expected)?.toNumber() !== stored.version) throw staleVersion(table.noun);
}

export function keyCriteria(table: Table, key: readonly string[], data: JsonObject): Criteria {
  const parts = key.map((fieldName): Criteria => {
    const field = fieldOf(table, fieldName);
    const given = data[fieldName] ?? field.fallback;
    const value = typeof given === 'string' ? given.trim() : given;
    if (field.mayBeEmpty && (value == null || value === '')) return where.isNull(fieldName);
    if (value == null || value === '' || !isScalar(value)) {
      throw invalid({ [fieldName]: `${titleOf(field)} is required.` });
    }
    return { fieldName, operator: 'equals', value };
  });
  return allOf(...parts);
}

export function describeKey(table: Table, key: readonly string[], row: JsonObject): string {
  return key
    .filter((name) => toText(row[name]) !== '')
    .map((name) => `${titleOf(fieldOf(table, name))} ${quote(row[name])}`)
    .join(' and ');
}

/**
 * An extension's key is made of attributes, so no index can keep it unique. Writes that may
 * create a key take this lock instead, and so every table is treated alike.
 */
export function lockKeys(context: Context, table: Table): Promise<void> {
  return lockUntilCommit(context.db, `${table.sqlName}/${table.scope.partition_id}`);
}

export async function refuseDuplicateKeys(context: Context, table: Table): Promise<void> {
  const fields = uniqueKey(table).map((name) => fieldOf(table, name));
  const [first] = fields;
  if (!first) return;
  const samples = fields.map((field) => sql`min(${textSql(field)}) as ${sql.id(field.name)}`);
  const { rows } = await sql<JsonObject>`
    select ${sql.join(samples)} from ${tableSql(table)} where ${whereSql(table, allOf())}
    group by ${sql.join(fields.map((field) => storedSql(field)))} having count(*) > 1 limit 1
  `.execute(context.db);
  if (!rows[0]) return;
  const key = describeKey(table, table.businessKey, rows[0]);
  throw invalid({ [first.name]: `More than one ${table.noun} would have ${key}.` });
}
