/** Deployed collections as the API shows them, with how their loading stands. */
import { sql } from 'kysely';
import type { CollectionCode } from '../../protocol/analytics/collections.ts';
import { allOf } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { collectionSchema, type Collection } from '../../protocol/shapes/collection.ts';
import { calculationFields } from '../calculation/status.ts';
import type { Context } from '../context.ts';
import { selectRows } from '../tables/read.ts';
import { computed, defineTable, derived, type Table } from '../tables/table.ts';
import { describeDefinition } from './definitions/describe.ts';
import { DATA_LOAD_JOB_TYPE } from './loads/job.ts';
import { changedSources, sourcesOf } from './loads/refresh.ts';
import { currencyOf, partitionBases } from './query/bases.ts';
import { hasStaleRollups } from './query/rollups.ts';
import { definitionOf, draftNameOf } from './schemas/store.ts';
import {
  findCollection,
  loadCatalogue,
  type Catalogue,
  type Deployed,
} from './storage/catalogue.ts';

/** One row for each data source, or for each datamart. */
export function collectionListTable(context: Context, code: CollectionCode): Table {
  const bufferedRows = sql`(
    select coalesce(sum(row_count), 0) from data_chunks where collection_id = t.id and buffer is not null)`;
  const lastSource = sql`(
    select parameters ->> 'sourceName' from jobs where target = t.id || ${sql.lit(`.${code}`)}
    order by id desc limit 1)`;
  return defineTable(context, {
    typeCode: code,
    noun: code === 'DM' ? 'datamart' : 'data source',
    sqlName: 'collections',
    scope: { type_code: code },
    fields: [
      computed('uniqueName', 'text'),
      derived('label', 'text', sql`(t.definition ->> 'label')`),
      computed('numberOfRows', 'integer', 'row_count'),
      derived('bufferedRows', 'integer', bufferedRows),
      derived('sourceUniqueName', 'text', lastSource),
      ...calculationFields({
        typeCode: code,
        jobType: DATA_LOAD_JOB_TYPE,
        isComplete: sql`true`,
        whenCancelled: 'CANCELLED',
      }),
    ],
    businessKey: [],
  });
}

/** By typed id. */
export async function loadStates(context: Context): Promise<Map<unknown, JsonObject>> {
  const rowsOf = (code: CollectionCode): Promise<JsonObject[]> =>
    selectRows(context, collectionListTable(context, code), { criteria: allOf() });
  const rows = [...(await rowsOf('DMDS')), ...(await rowsOf('DM'))];
  return new Map(rows.map((row) => [row.typedId, row]));
}

export async function describeCollections(
  context: Context,
  catalogue: Catalogue,
  chosen: readonly Deployed[],
): Promise<JsonObject[]> {
  const states = await loadStates(context);
  const partition = await partitionBases(context);
  const needsRefresh = (datamart: Deployed): boolean =>
    changedSources(datamart, catalogue).length > 0 ||
    hasStaleRollups(datamart, { catalogue, partition }) ||
    sourcesOf(datamart, catalogue).some(
      ({ typedId }) => Number(states.get(typedId)?.bufferedRows) > 0,
    );

  return chosen.map((collection) => ({
    ...states.get(collection.typedId),
    ...describeDefinition(definitionOf(collection), collection.code),
    deployed: true,
    schemaName: draftNameOf({ id: collection.schemaId, kind: collection.schemaKind }),
    simulation: collection.schemaKind === 'simulation',
    needsRefresh: needsRefresh(collection),
    defaultCurrency: currencyOf(collection, partition, null),
  }));
}

export async function describeCollection(
  context: Context,
  reference: string,
): Promise<Collection | null> {
  const catalogue = await loadCatalogue(context);
  const found = findCollection(catalogue, reference);
  if (!found) return null;
  const [described] = await describeCollections(context, catalogue, [found]);
  return collectionSchema.parse(described);
}
