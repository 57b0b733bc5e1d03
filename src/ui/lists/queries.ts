/** Each key starts with the list's typed id, so that all of them can follow an edit. */
import type { UseQueryOptions } from '@tanstack/react-query';
import {
  attributeMetaSchema,
  commandsOf,
  fetchOf,
  where,
  type AttributeMeta,
  type Client,
  type Criteria,
  type ListItem,
} from '../../client/index.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import type { OpenList } from './open-list.ts';

export type ListRef = Pick<OpenList, 'type' | 'id'>;

export function keyOfList({ type, id }: ListRef): string {
  return `${id}.${type.code}`;
}

export function resultColumnsQuery(
  client: Client,
  list: ListRef,
): UseQueryOptions<AttributeMeta[]> {
  const { columnCode, idField } = list.type;
  const body = { data: where.equals(idField, list.id) };
  return {
    queryKey: [keyOfList(list), 'columns'],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf(columnCode, attributeMetaSchema), { body, signal })),
  };
}

/** Always read afresh, because what follows acts on these rows. */
export function itemsQuery(
  client: Client,
  list: ListRef,
  data: Criteria,
  limit: number,
): UseQueryOptions<ListItem[]> {
  const request = { params: { listId: list.id }, body: { data, endRow: limit }, pageSize: 1000 };
  return {
    queryKey: [keyOfList(list), 'items', data, limit],
    queryFn: ({ signal }) =>
      collectRows(client.pages(commandsOf(list.type).fetchItems, { ...request, signal })),
    gcTime: 0,
  };
}

/** Null if the server does not count. */
export function itemCountQuery(
  client: Client,
  list: ListRef,
  data: Criteria,
): UseQueryOptions<number | null> {
  const request = { params: { listId: list.id }, body: { data, endRow: 1 } };
  return {
    queryKey: [keyOfList(list), 'count', data],
    queryFn: async ({ signal }) =>
      (await client.call(commandsOf(list.type).fetchItems, { ...request, signal })).totalRows,
  };
}

const ITEMS_PROBED = 100;

/** Whether any of the first items has a previous price, as those of a converted list do. */
export function hasPreviousPricesQuery(client: Client, list: ListRef): UseQueryOptions<boolean> {
  const request = { params: { listId: list.id }, body: { endRow: ITEMS_PROBED, noCount: true } };
  return {
    queryKey: [keyOfList(list), 'has previous prices'],
    async queryFn({ signal }) {
      const { rows } = await client.call(commandsOf(list.type).fetchItems, { ...request, signal });
      return rows.some(({ previousPrice }) => previousPrice !== null);
    },
    staleTime: 'static',
  };
}
