import { sql } from 'kysely';
import { Decimal } from '../../protocol/decimal.ts';
import { stringifyJson, type Json } from '../../protocol/json.ts';
import { inTransaction, type Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { invalid, refuseIfAny, type Problems } from '../refusal.ts';
import { scopeSql, sqlTypeOf, storedSql, tableSql } from './field-sql.ts';
import { lockKeys, refuseDuplicateKeys } from './keys.ts';
import { fieldOf, requireBulkChanges, titleOf, type Field, type Sql, type Table } from './table.ts';
import { isIgnored, isWritable, readValue } from './values.ts';
import { assignmentsSql, insertSql, ownerColumns } from './write.ts';

export interface LoadRow {
  /** From 1, as the sender counts. */
  number: number;
  cells: readonly Json[];
}

export interface Load {
  header: readonly string[];
  rows: readonly LoadRow[];
  /** With these, fields that the header lacks keep their values. Without, they are cleared. */
  joinFields: readonly string[];
}

type Incoming = Record<string, Json> & { attributes: Record<string, Json> };

const MAX_PROBLEMS = 100;
/** From this many rows on, a hash join beats one index look-up for each row. */
const LARGE_LOAD = 500;

/** The field of each header cell, or null for one that a load passes over. */
function readHeader(
  table: Table,
  header: readonly string[],
  key: readonly string[],
): (Field | null)[] {
  const problems: Problems = {};
  const fields = header.map((name, index) => {
    if (isIgnored(table, name)) return null;
    const field = fieldOf(table, name);
    if (header.indexOf(name) !== index) problems[name] = `The header has "${name}" twice.`;
    if (!isWritable(field, 'create')) problems[name] = `${titleOf(field)} cannot be loaded.`;
    return field;
  });
  for (const name of key) {
    const field = fieldOf(table, name);
    if (!fields.includes(field)) problems[name] = `The header lacks ${titleOf(field)}.`;
  }
  refuseIfAny(problems);
  return fields;
}

function identityOf(value: Json | undefined): string {
  return stringifyJson(value instanceof Decimal ? value.withoutTrailingZeros() : value);
}

/** Checks every cell before anything is stored. Of rows with the same key, the last one counts. */
function readRows(
  table: Table,
  fields: (Field | null)[],
  rows: readonly LoadRow[],
  key: readonly string[],
): Incoming[] {
  const byKey = new Map<string | number, Incoming>();
  const problems: [string, string][] = [];

  for (const { number, cells } of rows) {
    if (problems.length >= MAX_PROBLEMS) break;
    if (cells.length !== fields.length) {
      const counts = `${cells.length} values, but the header has ${fields.length}`;
      problems.push([`${number}`, `Row ${number} has ${counts}.`]);
      continue;
    }

    const incoming: Incoming = { attributes: {} };
    let identity = '';
    for (const [index, field] of fields.entries()) {
      if (!field) continue;
      const isKey = key.includes(field.name);
      const { value = null, problem } = readValue(table, field, cells[index]);
      const complaint = problem ?? (isKey && value === null && `${titleOf(field)} is required.`);
      if (complaint) problems.push([`${number}.${field.name}`, `Row ${number}: ${complaint}`]);

      if (isKey) identity += `${identityOf(value)},`;
      if (field.storage.kind === 'column') incoming[field.storage.column] = value;
      else incoming.attributes[field.name] = value;
    }
    byKey.set(key.length > 0 ? identity : number, incoming);
  }
  refuseIfAny(Object.fromEntries(problems));
  return [...byKey.values()];
}

/** What each column becomes, for the row `t` and the incoming row `i`. */
function newValues(fields: Field[], keepsOtherAttributes: boolean): Map<string, Sql> {
  const columns = new Map<string, Sql>();
  for (const field of fields) {
    if (field.storage.kind === 'column') columns.set(field.storage.column, storedSql(field, 'i'));
  }
  const attributes = keepsOtherAttributes ? sql`t.attributes || i.attributes` : sql`i.attributes`;
  return columns.set('attributes', sql`jsonb_strip_nulls(${attributes})`);
}

function incomingSql(writable: Field[], rows: Incoming[]): Sql {
  const definitions = writable.flatMap(({ storage, type }) =>
    storage.kind === 'column' ? [sql`${sql.id(storage.column)} ${sqlTypeOf(type)}`] : [],
  );
  return sql`
    select * from rows from (
      jsonb_to_recordset(${jsonb(rows)}) as (${sql.join(definitions)}, attributes jsonb)
    ) with ordinality`;
}

/** Adds or changes many rows in one statement. A row that would not change keeps its version. */
export async function loadRows(outer: Context, table: Table, load: Load): Promise<void> {
  requireBulkChanges(table);
  const isPartial = load.joinFields.length > 0;
  const key = isPartial ? load.joinFields : table.businessKey;
  const headerFields = readHeader(table, load.header, key);
  const rows = readRows(table, headerFields, load.rows, key);

  const writable = [...table.fields.values()].filter((field) => isWritable(field, 'create'));
  const given = writable.filter((field) => headerFields.includes(field));
  const lacking = writable.find(
    (field) => !given.includes(field) && readValue(table, field, null).problem !== undefined,
  );
  const refusal = lacking && invalid({ [lacking.name]: `The header lacks ${titleOf(lacking)}.` });
  if (refusal && !isPartial) throw refusal;

  const changes = newValues(isPartial ? given : writable, isPartial);
  const differences = [...changes].map(
    ([name, value]) => sql`${sql.ref(`t.${name}`)} is distinct from ${value}`,
  );
  const sameKey = key.map((name) => {
    const field = fieldOf(table, name);
    return sql`${storedSql(field)} = ${storedSql(field, 'i')}`;
  });
  const matches = sql.join(
    [scopeSql(table), ...(key.length > 0 ? sameKey : [sql`false`])],
    sql` and `,
  );
  const usesBusinessKey = table.businessKey.every((name) => key.includes(name));

  await inTransaction(outer, async (context) => {
    await lockKeys(context, table);
    const isLarge = rows.length >= LARGE_LOAD;
    if (isLarge || !usesBusinessKey) await sql`set local enable_nestloop = off`.execute(context.db);

    const incoming = sql`with i as (${incomingSql(writable, rows)})`;
    const unmatched = sql`from i where not exists (select from ${tableSql(table)} where ${matches})`;
    // Stored rows have a required field that the header lacks. New ones would go without.
    if (refusal) {
      const added = await sql`${incoming} select ${unmatched} limit 1`.execute(context.db);
      if (added.rows.length > 0) throw refusal;
    }

    const newRow = new Map([...newValues(writable, false), ...ownerColumns(context, table)]);
    await sql`
      ${incoming}, changed as (
        update ${tableSql(table)} set ${assignmentsSql(context, changes)}
        from i where ${matches} and (${sql.join(differences, sql` or `)})
      )
      ${insertSql(table, newRow)} ${unmatched} order by i.ordinality
    `.execute(context.db);
    await sql`set local enable_nestloop = default`.execute(context.db);

    if (!usesBusinessKey || key.length > table.businessKey.length) {
      await refuseDuplicateKeys(context, table);
    }
    if (isLarge) await sql`analyze ${sql.table(table.sqlName)}`.execute(context.db);
  });
}
