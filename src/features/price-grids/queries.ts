import type { UseQueryOptions } from '@tanstack/react-query';
import {
  attributeMetaSchema,
  commands,
  fetchOf,
  idOf,
  jobSchema,
  logicSchema,
  priceGridSchema,
  where,
  type AttributeMeta,
  type Client,
  type Criteria,
  type Job,
  type ListItem,
  type Logic,
  type PriceGrid,
} from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { collectRows } from '../../tables/collect-rows.ts';

const POLL_MS = 500;
const fetchGrids = fetchOf('PG', priceGridSchema);

export function isCalculating(grid: PriceGrid | null | undefined): boolean {
  return ['PENDING', 'SCHEDULED', 'PROCESSING'].includes(grid?.status ?? '');
}

export function gridsQuery(client: Client): UseQueryOptions<PriceGrid[]> {
  return {
    queryKey: ['price grids'],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchGrids, { body: { sortBy: ['label'] }, signal })),
  };
}

/** Null for a grid that does not exist. */
export function gridQuery(client: Client, id: number): UseQueryOptions<PriceGrid | null> {
  return {
    queryKey: ['price grid', id],
    queryFn: async ({ signal }) =>
      (await client.call(fetchGrids, { params: { id }, signal })).rows[0] ?? null,
    refetchInterval: ({ state }) => (isCalculating(state.data) ? POLL_MS : 30_000),
  };
}

export function resultColumnsQuery(
  client: Client,
  gridId: number,
): UseQueryOptions<AttributeMeta[]> {
  const body = { data: where.equals('priceGridId', gridId) };
  return {
    queryKey: ['price grid columns', gridId],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf('PGIM', attributeMetaSchema), { body, signal })),
  };
}

export function latestJobQuery(client: Client, grid: PriceGrid): UseQueryOptions<Job | null> {
  const body = {
    data: where.equals('targetObject', grid.typedId),
    sortBy: ['-createDate'],
    endRow: 1,
  };
  return {
    queryKey: ['latest job', grid.typedId],
    queryFn: async ({ signal }) =>
      (await client.call(fetchOf('JST', jobSchema), { body, signal })).rows[0] ?? null,
    refetchInterval: POLL_MS,
    gcTime: 0,
  };
}

/** Always read afresh, because what follows acts on these rows. */
export function itemsQuery(
  client: Client,
  gridId: number,
  data: Criteria,
  limit: number,
): UseQueryOptions<ListItem[]> {
  const request = { params: { listId: gridId }, body: { data, endRow: limit }, pageSize: 1000 };
  return {
    queryKey: ['price grid', gridId, 'items', data, limit],
    queryFn: ({ signal }) =>
      collectRows(client.pages(commands.priceGrids.fetchItems, { ...request, signal })),
    gcTime: 0,
  };
}

/** The version in force today of each logic that can price an item. */
export function pricingLogicsQuery(client: Client): UseQueryOptions<Logic[]> {
  return {
    queryKey: ['pricing logics'],
    async queryFn({ signal }) {
      const body = { data: { status: 'ACTIVE' }, sortBy: ['uniqueName', 'validAfter'] };
      const all = await collectRows(client.pages(fetchOf('F', logicSchema), { body, signal }));
      const usable = all.filter(
        (logic) => logic.formulaNature === null && (logic.validAfter ?? '') <= today(),
      );
      return [...new Map(usable.map((logic) => [logic.uniqueName, logic])).values()];
    },
  };
}

/** A list of logics may come without their elements, so one is read by itself. */
export function logicQuery(
  client: Client,
  logic: Logic | undefined,
): UseQueryOptions<Logic | null> {
  return {
    queryKey: ['logic', logic?.typedId],
    queryFn: ({ signal }) =>
      logic
        ? client.call(commands.logics.fetch, { params: { logicId: idOf(logic) }, signal })
        : null,
  };
}
