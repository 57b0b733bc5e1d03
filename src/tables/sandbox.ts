/** The table that a change request is about, and that table as the request would leave it. */
import {
  commands,
  idOf,
  where,
  type Client,
  type Criteria,
  type RequestType,
} from '../client/index.ts';
import type { RowCommands, TableAddress } from './table.ts';

type SourceName = Pick<RequestType, 'sourceTypeCode' | 'sourceTable'>;

export function sourceAddressOf({ sourceTypeCode, sourceTable }: SourceName): TableAddress | null {
  return sourceTypeCode && { typeCode: sourceTypeCode, part: sourceTable ?? undefined };
}

export function sandboxCommands(client: Client, requestId: number): Omit<RowCommands, 'fetch'> {
  const { changeRequests } = commands;
  const params = { requestId };
  const removeMatching = (filterCriteria: Criteria): Promise<number> =>
    client.call(changeRequests.deleteRows, { params, body: { data: { filterCriteria } } });
  return {
    update: async (body) => (await client.call(changeRequests.updateRow, { params, body })).row,
    remove: (typedId) => removeMatching(where.equals('id', idOf({ typedId }))),
    removeMatching,
    add: (data) => client.call(changeRequests.addRow, { params, body: { data } }),
    load: (data) => client.call(changeRequests.load, { params, body: { data } }),
    massEdit(filterCriteria, edit) {
      const body = { data: { ...edit, filterCriteria } };
      return client.call(changeRequests.massEdit, { params, body });
    },
  };
}
