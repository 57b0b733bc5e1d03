import type { UseQueryOptions } from '@tanstack/react-query';
import type { Client } from '../../client/index.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import { loadMasterTables, type MasterTables } from '../../tables/master-tables.ts';

export function masterTablesQuery(
  client: Client,
  master: MasterType,
): UseQueryOptions<MasterTables> {
  return {
    queryKey: ['master tables', master.typeCode],
    queryFn: () => loadMasterTables(client, master),
  };
}
