/** The rows that a run hands over are checked and kept aside until all of it has succeeded. */
import { sql } from 'kysely';
import { resultTableOf } from '../../../protocol/analytics/data-loads.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import type { Context } from '../../context.ts';
import { jsonb } from '../../db/database.ts';
import { Refusal } from '../../refusal.ts';
import { incomingSql, toRecord, type RowRecord } from '../../tables/records.ts';
import type { Sql } from '../../tables/table.ts';
import { readValues } from '../../tables/values.ts';
import { asColumn, fieldNamed, keyFields } from '../definitions/fields.ts';
import type { Deployed } from '../storage/catalogue.ts';
import { collectionTable, tableFieldOf } from '../storage/tables.ts';
import { cannotBeWritten } from './plan.ts';

/** Such as `A-17, 2`. */
export function keyTextOf(collection: Deployed, row: JsonObject): string {
  return keyFields(collection)
    .flatMap(({ name }) => toText(row[name]) || [])
    .join(', ');
}

/** Gives a function that checks a row as any load does, and refuses it with the reason. */
export function rowChecker(context: Context, target: Deployed): (row: JsonObject) => RowRecord {
  const { fields } = resultTableOf(target);
  const others = target.fields.filter((field) => !fields.includes(field));
  const table = collectionTable(context, { ...target, fields });
  const demanded = [...table.fields.values()].filter(
    ({ name, required }) => required || table.businessKey.includes(name),
  );
  const blanks = Object.fromEntries(demanded.map(({ name }) => [name, null]));

  return (row) => {
    const named = Object.entries(row).map(([name, value]) => {
      if (table.fields.has(name)) return [name, value] as const;
      const other = fieldNamed({ fields: others }, name);
      if (other) throw new Refusal(cannotBeWritten(target, other));
      return [fieldNamed({ fields }, name)?.name ?? name, value] as const;
    });
    const given = { ...blanks, ...Object.fromEntries(named) };
    // Each of several keys may be empty, but not all of them.
    if (keyTextOf(target, given) === '')
      throw new Refusal(`It needs ${table.businessKey.join(', ')}.`);
    return toRecord(readValues(table, given, 'import'));
  };
}

export async function gather(
  { db }: Context,
  { jobId, part }: { jobId: number; part: string },
  records: readonly RowRecord[],
): Promise<void> {
  if (records.length === 0) return;
  await sql`
    insert into load_rows (job_id, part, record)
    select ${jobId}, ${part}, value - 'attributes' from jsonb_array_elements(${jsonb(records)})
  `.execute(db);
}

/** Takes back what an earlier try of the part left. */
export async function discardPart({ db }: Context, jobId: number, part: string): Promise<void> {
  await db.deleteFrom('load_rows').where('job_id', '=', jobId).where('part', '=', part).execute();
}

/** One row `i` for each key. Of the values that were given for a field, the last counts. */
export function gatheredSql(jobId: number, target: Deployed): Sql {
  const keys = keyFields(target).map((key) => incomingSql(tableFieldOf(target, key)));
  return sql`(
    select min(i.id) as id, analytics.merged(i.record order by i.id) as record
    from load_rows as i where i.job_id = ${jobId} group by ${sql.join(keys)}) as i`;
}

/** The gathered rows as a data source, for the queries of the run's own logic. */
export function resultCollection(jobId: number, target: Deployed): Deployed {
  const definition = resultTableOf(target);
  const collection: Deployed = { ...target, ...definition, code: 'DMDS', builtRollups: null };
  const columns = definition.fields.map((field) =>
    asColumn(incomingSql(tableFieldOf(collection, field)), field),
  );
  return {
    ...collection,
    rows: sql`select i.id, ${sql.join(columns)} from ${gatheredSql(jobId, target)}`,
  };
}
