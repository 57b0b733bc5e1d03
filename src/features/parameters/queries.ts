import type { UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  idOf,
  type Client,
  type LookupTable,
  type TableReference,
  type TreeNode,
} from '../../client/index.ts';

export const FOLDER_TREE = { type: 'LTT' } as const;

export function foldersQuery(client: Client): UseQueryOptions<TreeNode[]> {
  return {
    queryKey: ['parameter folders'],
    queryFn: ({ signal }) => client.call(commands.trees.fetch, { params: FOLDER_TREE, signal }),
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
