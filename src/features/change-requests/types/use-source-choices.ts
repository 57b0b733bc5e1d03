import { useQuery } from '@tanstack/react-query';
import { layoutOf } from '../../../protocol/lookup-layouts.ts';
import { CUSTOMERS, PRODUCTS, type MasterType } from '../../../protocol/master-types.ts';
import { manualTable } from '../../../tables/manual-lists.ts';
import { parameterTable } from '../../../tables/parameter-tables.ts';
import type { Table, TableAddress } from '../../../tables/table.ts';
import { useClient, usePermission } from '../../../ui/session.ts';
import { manualListsQuery, masterTablesQuery } from '../../../ui/table/queries.ts';
import { tableVersionsQuery } from '../../../ui/versions/queries.ts';
import { titleOf, validityOf, versionsOf, type Dated } from '../../../ui/versions/versions.ts';

export interface SourceChoice {
  group: string;
  address: TableAddress;
  title: string;
}

function useMasterChoices(master: MasterType): SourceChoice[] {
  const enabled = usePermission(`${master.noun}s.edit`);
  const { data } = useQuery({ ...masterTablesQuery(useClient(), master), enabled });
  const tables = enabled && data ? [data.main, ...data.extensions] : [];
  return tables.map(({ address, title }) => ({ group: master.title, address, title }));
}

/** A type names one version of a table. */
function versionChoices<Version extends Dated>(
  group: string,
  all: readonly Version[],
  tableOf: (version: Version) => Table,
): SourceChoice[] {
  return all.map((version) => {
    const validity = versionsOf(version, all).length > 1 ? ` (${validityOf(version)})` : '';
    return { group, address: tableOf(version).address, title: titleOf(version) + validity };
  });
}

/** The tables that this user may edit, and so may open to requests. */
export function useSourceChoices(): SourceChoice[] {
  const client = useClient();
  const editsParameters = usePermission('parameters.edit');
  const editsLists = usePermission('manualLists.edit');
  const headers = useQuery({ ...tableVersionsQuery(client), enabled: editsParameters }).data ?? [];
  const lists = useQuery({ ...manualListsQuery(client), enabled: editsLists }).data ?? [];
  return [
    ...useMasterChoices(PRODUCTS),
    ...useMasterChoices(CUSTOMERS),
    ...(editsParameters
      ? versionChoices('Parameter tables', headers.filter(layoutOf), parameterTable)
      : []),
    ...(editsLists ? versionChoices('Manual lists', lists, manualTable) : []),
  ];
}
