/** The two statements that store rows, whether there is one or a hundred thousand. */
import { sql } from 'kysely';
import { toText, type Json } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { jsonb, now } from '../db/database.ts';
import { sqlTypeOf, tableSql } from './field-sql.ts';
import type { Field, Sql, Table } from './table.ts';
import type { Values } from './values.ts';

/** Values on their way to a row: by column name, and under `attributes` by attribute name. */
export type RowRecord = Record<string, Json> & { attributes: Record<string, Json> };

export function setValue(record: RowRecord, { name, type, storage }: Field, value: Json): void {
  if (storage.kind !== 'column') record.attributes[name] = value;
  else record[storage.column] = type === 'dateTime' && value ? `${toText(value)}Z` : value;
}

export function valueIn(record: RowRecord, { name, storage }: Field): Json {
  return (storage.kind === 'column' ? record[storage.column] : record.attributes[name]) ?? null;
}

export function toRecord(values: Values): RowRecord {
  const record: RowRecord = { attributes: {} };
  for (const [field, value] of values) setValue(record, field, value);
  return record;
}

/** Queries call each of them `i`. */
export function recordsSql(records: readonly RowRecord[]): Sql {
  return sql`jsonb_array_elements(${jsonb(records)}) with ordinality as i(record, position)`;
}

/** A field of the record `i`, in the form in which it is stored. */
export function incomingSql({ name, type, storage }: Field): Sql {
  if (storage.kind !== 'column') {
    return sql`nullif(i.record -> 'attributes' -> ${sql.lit(name)}, 'null')`;
  }
  const key = sql.lit(storage.column);
  if (type === 'json') return sql`nullif(i.record -> ${key}, 'null')`;
  return sql`(i.record ->> ${key})::${sqlTypeOf(type)}`;
}

/** The SET list of an UPDATE, with the version and the audit columns. */
export function assignmentsSql(context: Context, columns: ReadonlyMap<string, Sql>): Sql {
  const assignments = [...columns].map(([name, value]) => sql`${sql.id(name)} = ${value}`);
  const audit = sql`version = t.version + 1, updated_at = ${now}, updated_by = ${context.user.id}`;
  return sql.join([...assignments, audit]);
}

export function insertSql(
  context: Context,
  table: Table,
  fields: Iterable<Field>,
  records: readonly RowRecord[],
): Sql {
  const owner = { ...table.scope, created_by: context.user.id, updated_by: context.user.id };
  const columns = new Map<string, Sql>();
  for (const field of fields) {
    if (field.storage.kind === 'column') columns.set(field.storage.column, incomingSql(field));
    else columns.set('attributes', sql`jsonb_strip_nulls(i.record -> 'attributes')`);
  }
  for (const [name, value] of Object.entries(owner)) columns.set(name, sql.val(value));

  const names = sql.join([...columns.keys()].map((name) => sql.id(name)));
  return sql`
    insert into ${tableSql(table)} (${names})
    select ${sql.join([...columns.values()])} from ${recordsSql(records)} order by i.position`;
}

interface UpdateOptions {
  /** Clears the attributes that a record lacks. */
  replacesAttributes?: boolean;
  /** Leaves a row that would stay the same at its version. */
  onlyChanged?: boolean;
}

/** Each record names its row by `id`. A column that it lacks keeps its value. */
export function updateSql(
  context: Context,
  table: Table,
  fields: Iterable<Field>,
  records: readonly RowRecord[],
  { replacesAttributes, onlyChanged }: UpdateOptions = {},
): Sql {
  const kept = replacesAttributes ? sql`` : sql`t.attributes ||`;
  const columns = new Map<string, Sql>();
  for (const field of fields) {
    if (field.storage.kind !== 'column') {
      columns.set('attributes', sql`jsonb_strip_nulls(${kept} (i.record -> 'attributes'))`);
      continue;
    }
    const { column } = field.storage;
    const isGiven = sql`i.record ? ${sql.lit(column)}`;
    const stored = sql.ref(`t.${column}`);
    columns.set(column, sql`case when ${isGiven} then ${incomingSql(field)} else ${stored} end`);
  }

  const differences = [...columns].map(
    ([name, value]) => sql`${sql.ref(`t.${name}`)} is distinct from ${value}`,
  );
  // The scope is not repeated: ids come from a read within it, and it would mislead the planner.
  return sql`
    update ${tableSql(table)} set ${assignmentsSql(context, columns)} from ${recordsSql(records)}
    where t.id = (i.record ->> 'id')::bigint
      and (${onlyChanged ? sql.join(differences, sql` or `) : sql`true`})`;
}
