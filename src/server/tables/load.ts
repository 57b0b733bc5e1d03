import { sql } from 'kysely';
import type { Json } from '../../protocol/json.ts';
import { inTransaction, type Context } from '../context.ts';
import { invalid, refuseIfAny, type Problems } from '../refusal.ts';
import { storedSql, tableSql } from './field-sql.ts';
import { lockKeys, refuseDuplicateKeys } from './keys.ts';
import { findByKeys, identityOf } from './match-keys.ts';
import { inherit, inheritedFields } from './origin.ts';
import { writtenIds } from './read.ts';
import {
  incomingSql,
  insertSql,
  recordsSql,
  setValue,
  updateSql,
  type RowRecord,
} from './records.ts';
import { refreshStatistics } from './statistics.ts';
import {
  fieldOf,
  needsWrittenIds,
  reportRows,
  requireBulkChanges,
  titleOf,
  uniqueKey,
  type Field,
  type Sql,
  type Table,
} from './table.ts';
import { isIgnored, isWritable, readValue } from './values.ts';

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

const MAX_PROBLEMS = 100;
/** After this many rows the planner's statistics are brought up to date. */
const LARGE_LOAD = 500;

function isAmong(field: Field, fields: readonly (Field | null)[]): boolean {
  return fields.some((other) => other?.name === field.name);
}

/** The field of each header cell, or null for one that a load passes over. */
function readHeader(table: Table, header: readonly string[], key: Field[]): (Field | null)[] {
  const problems: Problems = {};
  const seen = new Set<string>();
  const fields = header.map((name) => {
    if (isIgnored(table, name)) return null;
    const field = fieldOf(table, name);
    if (seen.has(field.name)) problems[name] = `The header has "${field.name}" twice.`;
    if (!isWritable(field, 'create')) problems[name] = `${titleOf(field)} cannot be loaded.`;
    seen.add(field.name);
    return field;
  });
  for (const field of key) {
    if (seen.has(field.name) || field.mayBeEmpty) continue;
    problems[field.name] = `The header lacks ${titleOf(field)}.`;
  }
  refuseIfAny(problems);
  return fields;
}

/**
 * Checks every cell before anything is stored, and answers with each record's row number. Of rows
 * with one unique key, the last counts.
 */
function readRows(
  table: Table,
  fields: (Field | null)[],
  rows: readonly LoadRow[],
  key: Field[],
): Map<RowRecord, number> {
  const byKey = new Map<string | number, [RowRecord, number]>();
  const problems: [string, string][] = [];
  const needsValue = fields.map((field) => field && !field.mayBeEmpty && isAmong(field, key));
  const mergesRepeats = key.length > 0 && !table.keyMayRepeat;

  for (const { number, cells } of rows) {
    if (problems.length >= MAX_PROBLEMS) break;
    if (cells.length !== fields.length) {
      const counts = `${cells.length} values, but the header has ${fields.length}`;
      problems.push([`${number}`, `Row ${number} has ${counts}.`]);
      continue;
    }

    const record: RowRecord = { attributes: {} };
    fields.forEach((field, index) => {
      if (!field) return;
      const { value = null, problem } = readValue(table, field, cells[index]);
      const isLacking = value === null && needsValue[index];
      const complaint = problem ?? (isLacking && `${titleOf(field)} is required.`);
      if (complaint) problems.push([`${number}.${field.name}`, `Row ${number}: ${complaint}`]);
      setValue(record, field, value);
    });
    byKey.set(mergesRepeats ? identityOf(record, key) : number, [record, number]);
  }
  refuseIfAny(Object.fromEntries(problems));
  return new Map(byKey.values());
}

/** Where a key may repeat, the second record with it meets the second stored row, and so on. */
async function pairWithStored(
  context: Context,
  table: Table,
  key: Field[],
  records: RowRecord[],
): Promise<{ changed: RowRecord[]; added: RowRecord[] }> {
  if (key.length === 0) return { changed: [], added: records };
  const identities = records.map((record) => identityOf(record, key));
  const distinct = new Map(records.map((record, index) => [identities[index], record]));
  const matches = await findByKeys(context, table, key, [...distinct.values()]);
  const unpaired = new Map(
    [...distinct.keys()].map((identity, index) => [identity, matches.get(index)]),
  );

  const changed: RowRecord[] = [];
  const added: RowRecord[] = [];
  for (const [index, record] of records.entries()) {
    const ids = unpaired.get(identities[index])?.splice(0, table.keyMayRepeat ? 1 : Infinity) ?? [];
    if (ids.length === 0) added.push(record);
    for (const id of ids) changed.push({ ...record, id });
  }
  return { changed, added };
}

/** A load does not call `onChange`, nor look for the origin of a row that is stored. */
async function refuseNewKeys(
  context: Context,
  table: Table,
  given: Field[],
  changed: RowRecord[],
): Promise<void> {
  for (const field of given.filter(({ name }) => table.businessKey.includes(name))) {
    const { rows } = await sql`
      select from ${recordsSql(changed)}
      join ${tableSql(table)} on t.id = (i.record ->> 'id')::bigint
      where ${storedSql(field)} is distinct from ${incomingSql(field)} limit 1
    `.execute(context.db);
    if (rows.length === 0) continue;
    const advice = `Join on it, or edit the ${table.noun}.`;
    throw invalid({ [field.name]: `A load cannot change ${titleOf(field)}. ${advice}` });
  }
}

async function refuseOrphans(
  context: Context,
  table: Table,
  added: RowRecord[],
  numbers: ReadonlyMap<RowRecord, number>,
): Promise<void> {
  const problems: Problems = {};
  const orphans = await inherit(context, table, added);
  for (const { record, fieldName, problem } of orphans.slice(0, MAX_PROBLEMS)) {
    const number = numbers.get(record);
    problems[`${number}.${fieldName}`] = `Row ${number}: ${problem}`;
  }
  refuseIfAny(problems);
}

/** Answers with the ids that were written, if the table has a use for them. */
async function write(context: Context, table: Table, statement: Sql): Promise<number[]> {
  if (needsWrittenIds(table)) return writtenIds(context, statement);
  await sql`${statement}`.execute(context.db);
  return [];
}

interface ReadLoad {
  /** What rows are matched by. */
  key: Field[];
  /** The fields that the header names. */
  given: Field[];
  /** Each record, with its row number. */
  numbers: Map<RowRecord, number>;
}

/** Checks the header and every cell. */
export function readLoad(table: Table, load: Load): ReadLoad {
  const joinFields = load.joinFields.filter((name) => !table.ignoredFields?.includes(name));
  const key = (joinFields.length > 0 ? joinFields : uniqueKey(table)).map((name) =>
    fieldOf(table, name),
  );
  const headerFields = readHeader(table, load.header, key);
  const given = headerFields.filter((field) => field !== null);
  return { key, given, numbers: readRows(table, headerFields, load.rows, key) };
}

/** Adds or changes many rows, all or none. A row that would not change keeps its version. */
export async function loadRows(outer: Context, table: Table, load: Load): Promise<void> {
  requireBulkChanges(table);
  const isPartial = load.joinFields.length > 0;
  const { key, given, numbers } = readLoad(table, load);
  const records = [...numbers.keys()];

  const absent = [...table.fields.values()].filter(
    (field) => isWritable(field, 'create') && !isAmong(field, given),
  );
  const lacking = absent.find((field) => readValue(table, field, null).problem !== undefined);
  const cleared = isPartial ? [] : absent;
  for (const field of cleared.filter(({ storage }) => storage.kind === 'column')) {
    for (const record of records) setValue(record, field, null);
  }
  const keyNames = key.map(({ name }) => name);
  const joinsOnWholeKey = uniqueKey(table).every((name) => keyNames.includes(name));

  await inTransaction(outer, async (context) => {
    await lockKeys(context, table);
    const { changed, added } = await pairWithStored(context, table, key, records);
    // Stored rows have a required field that the header lacks. New ones would go without.
    if (lacking && (added.length > 0 || !isPartial)) {
      throw invalid({ [lacking.name]: `The header lacks ${titleOf(lacking)}.` });
    }
    const dependsOnKey = table.onChange ?? table.origin;
    if (dependsOnKey && !joinsOnWholeKey) await refuseNewKeys(context, table, given, changed);
    await refuseOrphans(context, table, added, numbers);
    if (!isPartial) await inherit(context, table, changed);

    const options = { replacesAttributes: !isPartial, onlyChanged: true };
    const update = (): Sql => updateSql(context, table, [...given, ...cleared], changed, options);
    const insert = (): Sql =>
      insertSql(context, table, [...given, ...inheritedFields(table)], added);
    const changedIds = changed.length > 0 ? await write(context, table, update()) : [];
    const addedIds = added.length > 0 ? await write(context, table, insert()) : [];

    if (!joinsOnWholeKey || key.length > table.businessKey.length) {
      await refuseDuplicateKeys(context, table);
    }
    if (records.length >= LARGE_LOAD) await refreshStatistics(context, table);
    await table.afterWrite?.(context, [...changedIds, ...addedIds]);
    await reportRows(context, table, 'UPDATE', changedIds);
    await reportRows(context, table, 'ADD', addedIds);
  });
}
