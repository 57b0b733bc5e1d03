/** Each data source and datamart, with its draft and what is deployed of it side by side. */
import type { UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  type AnalyticsSchema,
  type Client,
  type Collection,
  type Definition,
} from '../../client/index.ts';
import {
  BuiltInSource,
  isBuiltIn,
  referenceTo,
  type CollectionCode,
} from '../../protocol/analytics/collections.ts';
import { sameValue } from '../../protocol/json.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { titleOfCollection } from '../../tables/collections.ts';
import {
  definitionsIn,
  fetchDrafts,
  fetchProduction,
  named,
  type SchemaPair,
} from '../../tables/schemas.ts';
import { ANALYTICS_KEY } from '../../ui/analytics/queries.ts';
import { BUSY_POLL_MS, IDLE_POLL_MS } from '../../ui/jobs/queries.ts';
import type { Status } from '../../ui/StatusBadge.tsx';
import { REPLICATED } from './words.ts';

export interface Entry {
  code: CollectionCode;
  /** Such as `DM.Sales`. */
  reference: string;
  title: string;
  /** The draft's, or the deployed one where no draft has it. */
  definition: Definition;
  /** The draft that holds it. */
  schema: AnalyticsSchema | null;
  /** Its definition in the production schema. */
  production: Definition | null;
  deployed: Collection | null;
  hasUndeployedChanges: boolean;
}

function entryOf(
  code: CollectionCode,
  definition: Definition,
  pair: SchemaPair | null,
  deployed: Collection | null,
): Entry {
  const all = definitionsIn(pair?.production ?? null, code);
  const production = (code === 'DM' ? all[0] : named(all, definition.uniqueName)) ?? null;
  const isDropped = pair !== null && !definitionsIn(pair.draft, code).includes(definition);
  return {
    code,
    reference: referenceTo(code, definition.uniqueName),
    title: titleOfCollection(definition),
    definition,
    schema: pair?.draft ?? null,
    production,
    deployed,
    hasUndeployedChanges: production !== null && (isDropped || !sameValue(definition, production)),
  };
}

function entriesOf(code: CollectionCode, pairs: SchemaPair[], deployed: Collection[]): Entry[] {
  const drafted = pairs.flatMap((pair) =>
    definitionsIn(pair.draft, code).map((definition) => {
      const name = code === 'DM' ? pair.production?.datamarts[0]?.uniqueName : undefined;
      const own = named(deployed, name ?? definition.uniqueName);
      return entryOf(code, definition, pair, own ?? null);
    }),
  );
  const main = (code === 'DMDS' && pairs.find(({ draft }) => draft.dataSources.length > 0)) || null;
  const others = deployed
    .filter((collection) => !drafted.some((entry) => entry.deployed === collection))
    .map((collection) => entryOf(code, collection, main, collection));
  return [...drafted, ...others].sort((a, b) => a.title.localeCompare(b.title));
}

export async function fetchEntries(client: Client): Promise<Entry[]> {
  const deployedOf = (typeOrCollection: CollectionCode): Promise<Collection[]> =>
    client.call(commands.analytics.collections, { params: { typeOrCollection } });
  const [drafts, datamarts, sources] = await Promise.all([
    fetchDrafts(client),
    deployedOf('DM'),
    deployedOf('DMDS'),
  ]);
  const pairs = await Promise.all(
    drafts.map(async (draft) => ({ draft, production: await fetchProduction(client, draft) })),
  );
  return [...entriesOf('DM', pairs, datamarts), ...entriesOf('DMDS', pairs, sources)];
}

export function entriesQuery(client: Client): UseQueryOptions<Entry[]> {
  return {
    queryKey: [ANALYTICS_KEY, 'entries'],
    queryFn: () => fetchEntries(client),
    refetchInterval: ({ state }) =>
      state.data?.some(({ deployed }) => isCalculating(deployed)) ? 2 * BUSY_POLL_MS : IDLE_POLL_MS,
  };
}

/** The deployed data sources, which are what a datamart can stand on. */
export function deployedSources(entries: readonly Entry[]): Collection[] {
  return entries.flatMap(({ code, deployed }) => (code === 'DMDS' && deployed) || []);
}

/** The datamarts that take rows or fields from a data source. */
export function datamartsOn({ reference }: Entry, entries: readonly Entry[]): Entry[] {
  const uses = (definition: Definition | null): boolean =>
    definition?.source === reference ||
    (definition?.fields.some(({ source }) => source === reference) ?? false);
  return entries.filter(
    ({ code, definition, production }) => code === 'DM' && (uses(definition) || uses(production)),
  );
}

/** Whether the server fills it: from master data, or with the days of the calendar. */
export function isReloadable({ uniqueName, sourceTypeCode }: Definition): boolean {
  return uniqueName === BuiltInSource.calendar || REPLICATED.has(sourceTypeCode ?? '');
}

export function statusesOf({ deployed, hasUndeployedChanges }: Entry): Status[] {
  if (!deployed) return [{ label: 'Not deployed', tone: 'neutral' }];
  const isBusy = isCalculating(deployed);
  const all: (Status | false)[] = [
    isBusy && { label: 'Loading', tone: 'accent' },
    deployed.status === 'ERROR' && { label: 'Last load failed', tone: 'bad' },
    !isBusy && deployed.needsRefresh && { label: 'Needs a refresh', tone: 'waiting' },
    deployed.bufferedRows > 0 && { label: 'Needs a flush', tone: 'waiting' },
    hasUndeployedChanges && { label: 'Has undeployed changes', tone: 'waiting' },
  ];
  const statuses = all.filter((status) => status !== false);
  return statuses.length > 0 ? statuses : [{ label: 'Ready', tone: 'good' }];
}

/** The path of a command on what is deployed. */
export function targetOf({ deployed, reference }: Entry): { collection: string } {
  return { collection: deployed?.typedId ?? reference };
}

/** Whether its definition can be changed. */
export function isDefinable({ code, schema, definition }: Entry): boolean {
  return schema !== null && (code === 'DM' || !isBuiltIn(definition.uniqueName));
}
