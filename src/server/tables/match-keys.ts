/** Finds the stored rows for many keys in one query. */
import { sql } from 'kysely';
import { Decimal } from '../../protocol/decimal.ts';
import { stringifyJson, type JsonObject } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { invalid, type Refusal } from '../refusal.ts';
import { scopeSql, storedSql, tableSql } from './field-sql.ts';
import { describeKey } from './keys.ts';
import { incomingSql, recordsSql, setValue, toRecord, valueIn, type RowRecord } from './records.ts';
import { fieldOf, uniqueKey, type Field, type Sql, type Table } from './table.ts';
import type { Values } from './values.ts';

/** Up to this many keys are looked up one by one, even where no index serves them. */
const FEW_KEYS = 4;

/** Equal for records with the same key. */
export function identityOf(record: RowRecord, key: readonly Field[]): string {
  let identity = '';
  for (const field of key) {
    const value = valueIn(record, field);
    identity += `${stringifyJson(value instanceof Decimal ? value.withoutTrailingZeros() : value)},`;
  }
  return identity;
}

function keyOnly(record: RowRecord, key: readonly Field[]): RowRecord {
  const part: RowRecord = { attributes: {} };
  for (const field of key) setValue(part, field, valueIn(record, field));
  return part;
}

function sameValueSql(field: Field): Sql {
  if (!field.mayBeEmpty) return sql`${storedSql(field)} = ${incomingSql(field)}`;
  // Unlike IS NOT DISTINCT FROM, this can be hashed.
  const comparable = (value: Sql): Sql => sql`coalesce(to_jsonb(${value}), 'null')`;
  return sql`${comparable(storedSql(field))} = ${comparable(incomingSql(field))}`;
}

/** A business key of one column always has an index. */
function isIndexed(table: Table, key: readonly Field[]): boolean {
  const [only, second] = table.businessKey;
  return !second && key.some(({ name, storage }) => name === only && storage.kind === 'column');
}

/** The ids of the rows that have each record's key, oldest first, by the record's index. */
export async function findByKeys(
  { db }: Context,
  table: Table,
  key: readonly Field[],
  records: readonly RowRecord[],
): Promise<Map<number, number[]>> {
  const found = new Map<number, number[]>();
  if (key.length === 0 || records.length === 0) return found;

  // The planner cannot know how many records there are, and a wrong guess makes the join quadratic.
  const looksUpEach = records.length <= FEW_KEYS || isIndexed(table, key);
  const matches = sql.join([scopeSql(table), ...key.map(sameValueSql)], sql` and `);
  const stored = looksUpEach
    ? sql`lateral (select t.id from ${tableSql(table)} where ${matches} offset 0) as t on true`
    : sql`${tableSql(table)} on ${matches}`;

  if (!looksUpEach) await sql`set local enable_nestloop = off`.execute(db);
  const { rows } = await sql<{ pairs: [number, number][] | null }>`
    select json_agg(array[i.position - 1, t.id] order by t.id) as pairs
    from ${recordsSql(records.map((record) => keyOnly(record, key)))} join ${stored}
  `.execute(db);
  if (!looksUpEach) await sql`set local enable_nestloop = default`.execute(db);

  for (const [index, id] of rows[0]?.pairs ?? []) {
    const ids = found.get(index) ?? [];
    ids.push(id);
    found.set(index, ids);
  }
  return found;
}

export function keyTaken(table: Table, fieldName: string, row: JsonObject): Refusal {
  const key = describeKey(table, uniqueKey(table), row);
  return invalid({ [fieldName]: `A ${table.noun} with ${key} already exists.` });
}

/** Refuses writes that would give two rows one key. The caller holds the lock on keys. */
export async function refuseTakenKeys(
  context: Context,
  table: Table,
  writes: readonly { before: Row | null; values: Values }[],
): Promise<void> {
  const key = uniqueKey(table).map((name) => fieldOf(table, name));
  const rekeyed = writes.flatMap(({ before, values }) => {
    const changed = key.find((field) => values.has(field));
    if (!changed) return [];
    const parts = key.map((field) => {
      const value = values.has(field) ? values.get(field) : before?.[field.name];
      return [field, value ?? null] as const;
    });
    return [{ id: before?.id, changed, parts, record: toRecord(new Map(parts)) }];
  });

  const records = rekeyed.map(({ record }) => record);
  const holders = await findByKeys(context, table, key, records);
  const seen = new Set<string>();
  for (const [index, { id, changed, parts, record }] of rekeyed.entries()) {
    const identity = identityOf(record, key);
    if (seen.has(identity) || holders.get(index)?.some((holder) => holder !== id)) {
      const row = Object.fromEntries(parts.map(([field, value]) => [field.name, value]));
      throw keyTaken(table, changed.name, row);
    }
    seen.add(identity);
  }
}
