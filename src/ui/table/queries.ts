import { skipToken, type UseQueryOptions } from '@tanstack/react-query';
import type { Client, ManualList } from '../../client/index.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import { loadManualLists, loadManualTable } from '../../tables/manual-lists.ts';
import { loadMasterTables, type MasterTables } from '../../tables/master-tables.ts';
import type { Table } from '../../tables/table.ts';

export function masterTablesQuery(
  client: Client,
  master: MasterType,
): UseQueryOptions<MasterTables> {
  return {
    queryKey: ['master tables', master.typeCode],
    queryFn: () => loadMasterTables(client, master),
  };
}

export function manualListsQuery(client: Client): UseQueryOptions<ManualList[]> {
  return { queryKey: ['manual lists'], queryFn: ({ signal }) => loadManualLists(client, signal) };
}

export function manualTableQuery(
  client: Client,
  list: ManualList | undefined,
): UseQueryOptions<Table> {
  return {
    queryKey: ['manual list table', list?.typedId, list?.label],
    queryFn: list ? () => loadManualTable(client, list) : skipToken,
  };
}
