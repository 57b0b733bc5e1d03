/** The columns of the table that a request is about. */
import type { UseQueryOptions } from '@tanstack/react-query';
import {
  fetchOf,
  fieldSetSchema,
  idOf,
  lookupTableSchema,
  manualListSchema,
  type Client,
} from '../../client/index.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import { loadManualTable } from '../../tables/manual-lists.ts';
import { loadMasterTables } from '../../tables/master-tables.ts';
import { loadParameterTable } from '../../tables/parameter-tables.ts';
import type { Table, TableAddress } from '../../tables/table.ts';
import { withFieldSet } from '../../ui/table/manual-columns.tsx';

async function loadManualSource(client: Client, id: number): Promise<Table | null> {
  const [list] = (await client.call(fetchOf('MPL', manualListSchema), { params: { id } })).rows;
  if (!list) return null;
  const table = await loadManualTable(client, list);
  if (!list.linkedCFStypedId) return table;
  const params = { id: idOf({ typedId: list.linkedCFStypedId }) };
  const [fieldSet] = (await client.call(fetchOf('CFS', fieldSetSchema), { params })).rows;
  return withFieldSet(table, fieldSet?.configuration);
}

async function loadSource(client: Client, { typeCode, part }: TableAddress): Promise<Table | null> {
  const master = MASTER_TYPES.find(
    (type) => type.typeCode === typeCode || type.extensionTypeCode === typeCode,
  );
  if (master) {
    const { main, extensions } = await loadMasterTables(client, master);
    return [main, ...extensions].find(({ address }) => address.part === part) ?? null;
  }
  if (typeCode === 'MPLI') return loadManualSource(client, Number(part));
  const params = { id: Number(part) };
  const [header] = (await client.call(fetchOf('LT', lookupTableSchema), { params })).rows;
  return header ? loadParameterTable(client, header) : null;
}

/** Null if it no longer exists. */
export function sourceQuery(client: Client, address: TableAddress): UseQueryOptions<Table | null> {
  return { queryKey: ['source table', address], queryFn: () => loadSource(client, address) };
}
