/** Reading and writing the schemas that hold the definitions. */
import {
  commands,
  UnknownCommandError,
  type AnalyticsSchema,
  type Client,
  type Definition,
} from '../client/index.ts';
import {
  MAIN_DRAFT,
  productionNameOf,
  type CollectionCode,
} from '../protocol/analytics/collections.ts';
import { BULK_TIMEOUT_MS } from './table.ts';

const { schemas, analytics } = commands;

/** A draft, and what was last deployed of it. */
export interface SchemaPair {
  draft: AnalyticsSchema;
  production: AnalyticsSchema | null;
}

export function paramsOf({ uniqueName, simulation }: AnalyticsSchema): {
  schemaName: string;
  sim?: 'sim';
} {
  return { schemaName: uniqueName, sim: simulation ? 'sim' : undefined };
}

export function fetchSchema(client: Client, schemaName: string): Promise<AnalyticsSchema | null> {
  return client.call(schemas.get, { params: { schemaName } });
}

export function fetchProduction(
  client: Client,
  draft: AnalyticsSchema,
): Promise<AnalyticsSchema | null> {
  const params = { ...paramsOf(draft), schemaName: productionNameOf(draft.uniqueName) };
  return client.call(schemas.get, { params });
}

export async function fetchDrafts(client: Client): Promise<AnalyticsSchema[]> {
  try {
    return await client.call(schemas.list);
  } catch (error) {
    if (!(error instanceof UnknownCommandError)) throw error;
  }
  const datamarts = await client.call(analytics.datamarts, { params: { draft: 'draft' } });
  const names = [MAIN_DRAFT, ...datamarts.flatMap(({ schemaName }) => schemaName ?? [])];
  const drafts = await Promise.all(names.map((name) => fetchSchema(client, name)));
  return drafts.filter((draft) => draft !== null);
}

/** A partition has none until it is first asked for. */
export async function mainDraft(client: Client): Promise<AnalyticsSchema> {
  return (await fetchSchema(client, MAIN_DRAFT)) ?? client.call(schemas.create);
}

/** A try that failed may have left one behind, which is then used. */
export async function emptyDatamartSchema(client: Client, label: string): Promise<AnalyticsSchema> {
  const isUnused = ({ datamarts }: AnalyticsSchema): boolean =>
    datamarts.some((datamart) => datamart.label === label && datamart.fields.length === 0);
  const unused = (await fetchDrafts(client)).find(isUnused);
  return unused ?? client.call(commands.schemas.create, { body: { data: { label } } });
}

export function definitionsIn(schema: AnalyticsSchema | null, code: CollectionCode): Definition[] {
  return (code === 'DM' ? schema?.datamarts : schema?.dataSources) ?? [];
}

export function named<Item extends { uniqueName: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined {
  return items.find(({ uniqueName }) => uniqueName === name);
}

export function withoutSource(main: AnalyticsSchema, name: string): AnalyticsSchema {
  return { ...main, dataSources: main.dataSources.filter(({ uniqueName }) => uniqueName !== name) };
}

/** In place of the datamart, or of the data source with its name. */
export function withDefinition(
  schema: AnalyticsSchema,
  code: CollectionCode,
  definition: Definition,
): AnalyticsSchema {
  if (code === 'DM') return { ...schema, label: definition.label, datamarts: [definition] };
  const { dataSources } = schema;
  const old = named(dataSources, definition.uniqueName);
  return {
    ...schema,
    dataSources: old
      ? dataSources.with(dataSources.indexOf(old), definition)
      : [...dataSources, definition],
  };
}

export function saveSchema(
  client: Client,
  data: AnalyticsSchema,
  way: 'draft' | 'deploy',
): Promise<AnalyticsSchema> {
  const options = [
    ...(way === 'deploy' ? (['deploy'] as const) : []),
    ...(data.simulation ? (['sim'] as const) : []),
  ];
  const timeoutMs = BULK_TIMEOUT_MS;
  return client.call(schemas.save, { params: { options }, body: { data }, timeoutMs });
}

/** Deletes a datamart's schema. Its production one goes first, so a failure leaves a draft to see. */
export async function deleteSchema(client: Client, draft: AnalyticsSchema): Promise<void> {
  const production = await fetchProduction(client, draft);
  for (const schema of production ? [production, draft] : [draft]) {
    await client.call(schemas.delete, { params: paramsOf(schema) });
  }
}
