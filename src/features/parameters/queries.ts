import type { UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  fetchOf,
  idOf,
  lookupTableSchema,
  type Client,
  type LookupTable,
  type TableReference,
  type TreeNode,
} from '../../client/index.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { loadParameterTable } from '../../tables/parameter-tables.ts';
import type { Table } from '../../tables/table.ts';

export const FOLDER_TREE = { type: 'LTT' } as const;

export function headersQuery(client: Client): UseQueryOptions<LookupTable[]> {
  const body = { sortBy: ['uniqueName', 'validAfter'] };
  return {
    queryKey: ['parameter tables'],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf('LT', lookupTableSchema), { body, signal })),
  };
}

export function foldersQuery(client: Client): UseQueryOptions<TreeNode[]> {
  return {
    queryKey: ['parameter folders'],
    queryFn: ({ signal }) => client.call(commands.trees.fetch, { params: FOLDER_TREE, signal }),
  };
}

export function tableQuery(client: Client, header: LookupTable): UseQueryOptions<Table> {
  return {
    queryKey: ['parameter table', header],
    queryFn: () => loadParameterTable(client, header),
  };
}

export function referencesQuery(
  client: Client,
  header: LookupTable,
): UseQueryOptions<TableReference[]> {
  const params = { tableId: idOf(header) };
  return {
    queryKey: ['parameter references', header.typedId],
    queryFn: ({ signal }) => client.call(commands.lookupTables.findReferences, { params, signal }),
    gcTime: 0,
  };
}
