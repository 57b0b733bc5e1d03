/**
 * A rollup holds a datamart's converted figures, summed by some of its fields, in columns of the same
 * names. A query that needs no more gets the same answer from it, and reads far fewer rows.
 */
import { sql } from 'kysely';
import { isMeasure, RATE_SOURCES } from '../../../protocol/analytics/collections.ts';
import type { CollectionField, Rollup } from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import { jsonb } from '../../db/database.ts';
import type { Tracker } from '../../jobs/job.ts';
import { refreshStatistics } from '../../tables/statistics.ts';
import type { Sql } from '../../tables/table.ts';
import { asColumn, fieldNamed, fieldSql, sameName } from '../definitions/fields.ts';
import { collectionIn, loadCatalogue, sourcesIn, type Deployed } from '../storage/catalogue.ts';
import { lockCollection } from '../storage/changes.ts';
import { rollupNameOf } from '../storage/ddl.ts';
import { basesOf, currencyOf, partitionBases } from './bases.ts';
import { convertedRows, type Setting } from './conversions.ts';
import type { Needs } from './needs.ts';
import { analyzing, MissingRate } from './session.ts';

function basisOf(datamart: Deployed, { catalogue, partition }: Omit<Setting, 'currency'>): string {
  const rates = RATE_SOURCES.map((name) => collectionIn(sourcesIn(catalogue), name).dataVersion);
  return JSON.stringify([datamart.dataVersion, rates, basesOf(datamart, partition)]);
}

export function hasStaleRollups(datamart: Deployed, setting: Omit<Setting, 'currency'>): boolean {
  return datamart.rollups.length > 0 && datamart.builtRollups?.basis !== basisOf(datamart, setting);
}

function summedFields({ fields }: Deployed, rollup: Rollup): CollectionField[] {
  return fields.filter(
    (field) => isMeasure(field) && !field.aggregation && !rollup.fields.includes(field.name),
  );
}

function rollupSql(datamart: Deployed, rollup: Rollup, setting: Setting): Sql {
  const valueOf = (field: CollectionField): Sql => fieldSql(datamart, field).sql;
  const groups = rollup.fields.flatMap((name) => fieldNamed(datamart, name) ?? []);
  const columns = [
    ...groups.map((field) => asColumn(valueOf(field), field)),
    sql`count(*)::numeric as row_count`,
    ...summedFields(datamart, rollup).map((field) =>
      asColumn(sql`trim_scale(sum(${valueOf(field)}))`, field),
    ),
  ];
  return sql`
    select ${sql.join(columns)} from (${convertedRows(datamart, setting)}) as t
    group by ${sql.join(groups.map((_, index) => sql.lit(index + 1)))}`;
}

/** Answers with its number of rows. */
function buildRollup(
  outer: Context,
  datamart: Deployed,
  index: number,
  query: Sql,
): Promise<number> {
  const table = sql.table(rollupNameOf(datamart, index));
  return analyzing(outer, async (context) => {
    const { db } = context;
    await lockCollection(context, datamart);
    await sql`set local statement_timeout = 0`.execute(db);
    await sql`drop table if exists ${table}`.execute(db);
    await sql`create table ${table} as ${query}`.execute(db);
    await refreshStatistics(context, { sqlName: rollupNameOf(datamart, index) });
    const { rows } = await sql<{ count: number }>`select count(*) from ${table}`.execute(db);
    return rows[0]?.count ?? 0;
  });
}

/** One that lacks a rate is left out, so that only the queries that need that rate are refused. */
export async function buildRollups(
  context: Context,
  { typedId }: Deployed,
  tracker: Tracker,
): Promise<void> {
  const catalogue = await loadCatalogue(context);
  const datamart = collectionIn(catalogue, typedId);
  const setting = { catalogue, partition: await partitionBases(context) };
  if (!hasStaleRollups(datamart, setting)) return;

  const rowCounts: (number | null)[] = [];
  for (const [index, rollup] of datamart.rollups.entries()) {
    const progress = { stage: 'Summing up', done: index, total: datamart.rollups.length };
    await tracker.advance(context, { ...progress, checkpoint: tracker.checkpoint });
    const query = rollupSql(datamart, rollup, { ...setting, currency: rollup.currency });
    try {
      rowCounts.push(await buildRollup(context, datamart, index, query));
    } catch (error) {
      if (!(error instanceof MissingRate)) throw error;
      await tracker.say(context, error.message);
      rowCounts.push(null);
    }
  }
  await context.db
    .updateTable('collections')
    .set({ rollups: jsonb({ basis: basisOf(datamart, setting), rowCounts }) })
    .where('id', '=', datamart.id)
    .execute();
}

function canAnswer(datamart: Deployed, rollup: Rollup, { groups, sums }: Needs): boolean {
  const summed = summedFields(datamart, rollup);
  return (
    groups.every(({ name }) => rollup.fields.includes(fieldNamed(datamart, name)?.name ?? '')) &&
    sums.every((sum) => sum.kind === 'field' && summed.some(({ name }) => sameName(name, sum.name)))
  );
}

/** The table of the smallest rollup that can answer a grouped query with these needs. */
export function rollupFor(datamart: Deployed, setting: Setting, needs: Needs): Sql | null {
  if (hasStaleRollups(datamart, setting)) return null;
  const inCurrency = (wanted: string | null): string | null =>
    currencyOf(datamart, setting.partition, wanted);
  const usable = datamart.rollups.flatMap((rollup, index) => {
    const rows = datamart.builtRollups?.rowCounts[index] ?? null;
    if (rows === null || inCurrency(rollup.currency) !== inCurrency(setting.currency)) return [];
    return canAnswer(datamart, rollup, needs) ? [{ index, rows }] : [];
  });
  const [smallest] = usable.toSorted((left, right) => left.rows - right.rows);
  return smallest ? sql.table(rollupNameOf(datamart, smallest.index)) : null;
}
