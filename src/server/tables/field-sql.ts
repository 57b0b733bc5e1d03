/** A field as SQL. `alias` names the row; field names come from a table's definition only. */
import { sql } from 'kysely';
import { isNumeric } from '../../protocol/fields.ts';
import { toText, type Json } from '../../protocol/json.ts';
import { jsonb } from '../db/database.ts';
import type { Field, Sql, Table } from './table.ts';

const SQL_TYPES: Record<Field['type'], string> = {
  text: 'text',
  untyped: 'text',
  decimal: 'numeric',
  integer: 'numeric',
  boolean: 'boolean',
  date: 'date',
  dateTime: 'timestamptz',
  json: 'jsonb',
};

export function sqlTypeOf(type: Field['type']): Sql {
  return sql.raw(SQL_TYPES[type]);
}

/** A parameter of the given type. It travels as text, so both drivers treat it alike. */
export function parameter(value: Json, type: Field['type']): Sql {
  if (value === null) return sql`null`;
  if (type === 'json') return jsonb(value);
  const text = type === 'dateTime' ? `${toText(value)}Z` : toText(value);
  return sql`${text}::text::${sqlTypeOf(type)}`;
}

/** The value as it is stored, which is jsonb for an attribute. */
export function storedSql({ name, storage }: Field, alias = 't'): Sql {
  if (storage.kind === 'derived') return storage.sql;
  if (storage.kind === 'column') return sql.ref(`${alias}.${storage.column}`);
  return sql`(${sql.ref(`${alias}.attributes`)} -> ${sql.lit(name)})`;
}

export function textSql(field: Field): Sql<string> {
  if (field.storage.kind === 'attribute') return sql`(t.attributes ->> ${sql.lit(field.name)})`;
  if (field.type !== 'dateTime') return sql`(${storedSql(field)})::text`;
  return sql`to_char(${storedSql(field)} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS')`;
}

/** Null where a jsonb value is no number. */
export function jsonNumberSql(value: Sql): Sql {
  return sql`(case when jsonb_typeof(${value}) = 'number' then ${value}::numeric end)`;
}

/** Null where an attribute holds something other than a number. */
export function numberSql(field: Field, alias = 't'): Sql {
  const stored = storedSql(field, alias);
  if (field.storage.kind !== 'attribute') return stored;
  return jsonNumberSql(stored);
}

/** The value in its own SQL type, for comparing. */
export function typedSql(field: Field): Sql {
  if (field.type === 'json') return textSql(field);
  if (isNumeric(field.type)) return numberSql(field);
  if (field.storage.kind !== 'attribute') return storedSql(field);
  if (field.type === 'dateTime') return sql`(${textSql(field)} || 'Z')::timestamptz`;
  return sql`${textSql(field)}::${sqlTypeOf(field.type)}`;
}

/** Dictionary order (a, B, c), the same whatever locale the database was created with. */
export function alphabetically(text: Sql): Sql {
  return sql`${text} collate "und-x-icu"`;
}

export function sortKeys(field: Field): Sql[] {
  if (field.type === 'untyped') return [numberSql(field), alphabetically(textSql(field))];
  return [field.type === 'text' ? alphabetically(textSql(field)) : typedSql(field)];
}

export function scopeSql(table: Table): Sql<boolean> {
  const conditions: Sql[] = Object.entries(table.scope).map(
    ([name, value]) => sql`${sql.ref(`t.${name}`)} = ${value}`,
  );
  if (table.visibility) conditions.push(table.visibility);
  return sql`(${sql.join(conditions, sql` and `)})`;
}

export function tableSql(table: Table): Sql {
  return sql`${table.source ? sql`(${table.source})` : sql.table(table.sqlName)} as t`;
}
