/** Brings a datamart in line with its sources. */
import { sql } from 'kysely';
import { RATE_SOURCES } from '../../../protocol/analytics/collections.ts';
import { runStage } from '../../calculation/pipeline.ts';
import { inTransaction, type Context } from '../../context.ts';
import { jsonb } from '../../db/database.ts';
import type { Tracker } from '../../jobs/job.ts';
import { buildRollups } from '../query/rollups.ts';
import {
  collectionIn,
  isDerived,
  loadCatalogue,
  sourcesIn,
  type Catalogue,
  type Deployed,
} from '../storage/catalogue.ts';
import { deleteRowsWhere, lockCollection, mergeRows } from '../storage/changes.ts';
import { tableOf } from '../storage/ddl.ts';
import { analyze } from '../storage/tables.ts';
import { flush } from './chunks.ts';
import { idChunks, withinChunk } from './id-chunks.ts';
import { joinedRows } from './join-sql.ts';

/** The sources that its rows are copied from. */
export function sourcesOf(datamart: Deployed, catalogue: Catalogue): Deployed[] {
  return isDerived(datamart) ? joinedRows(datamart, catalogue).sources : [];
}

export function changedSources(datamart: Deployed, catalogue: Catalogue): Deployed[] {
  return sourcesOf(datamart, catalogue).filter(
    ({ id, dataVersion }) => datamart.sourceVersions[id] !== dataVersion,
  );
}

/** For a datamart, flushes every source that it reads. */
export async function flushAll(
  context: Context,
  collection: Deployed,
  tracker?: Tracker,
): Promise<void> {
  if (collection.code === 'DMDS') return flush(context, collection, tracker);
  const catalogue = await loadCatalogue(context);
  const rates = sourcesIn(catalogue).filter(({ uniqueName }) => RATE_SOURCES.includes(uniqueName));
  const sources = sourcesOf(collectionIn(catalogue, collection.typedId), catalogue);
  for (const source of [...rates, ...sources]) await flush(context, source, tracker);
}

async function copyRows(
  outer: Context,
  typedId: string,
  tracker: Tracker,
  isWhole: boolean,
): Promise<void> {
  const catalogue = await loadCatalogue(outer);
  const datamart = collectionIn(catalogue, typedId);
  const changed = changedSources(datamart, catalogue);
  if (changed.length === 0 && !isWhole) return;

  const { primary, sources, fields, query } = joinedRows(datamart, catalogue);
  const versions = Object.fromEntries(sources.map(({ id, dataVersion }) => [id, dataVersion]));
  // A change to any other source can touch any row.
  const isPartial = !isWhole && changed.every((source) => source === primary);
  const since = isPartial ? datamart.sourceVersions[primary.id] : undefined;
  const isDue = since === undefined ? sql`true` : sql`t.data_version > ${since}`;
  await runStage(outer, tracker, {
    // A resumed job starts again if a source has changed meanwhile.
    key: `copy ${Object.values(versions).join()}`,
    label: 'Refreshing rows',
    source: idChunks(outer, sql`from ${tableOf(primary)} as t where ${isDue}`),
    work: async (ids) => async (context) => {
      await mergeRows(
        context,
        datamart,
        fields,
        sql`${query} where ${withinChunk(ids)} and ${isDue}`,
      );
    },
  });

  await inTransaction(outer, async (context) => {
    await lockCollection(context, datamart);
    const isGone = sql`not exists (select from ${tableOf(primary)} as origin where origin.id = t.id)`;
    await deleteRowsWhere(context, datamart, isGone);
    await context.db
      .updateTable('collections')
      .set({ source_versions: jsonb(versions) })
      .where('id', '=', datamart.id)
      .execute();
  });
  await analyze(outer, datamart);
}

/** Copies the rows that have changed, or with `isWhole` every row. Values that logics wrote stay. */
export async function refresh(
  context: Context,
  datamart: Deployed,
  tracker: Tracker,
  isWhole = false,
): Promise<void> {
  await flushAll(context, datamart, tracker);
  if (isDerived(datamart)) await copyRows(context, datamart.typedId, tracker, isWhole);
  await buildRollups(context, datamart, tracker);
}
