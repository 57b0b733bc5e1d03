import {
  commands,
  idOf,
  lookupTableSchema,
  type Client,
  type JsonObject,
  type Scalar,
} from '../../client/index.ts';
import { allOf } from '../../protocol/criteria.ts';
import { loadParameterTable } from '../../tables/parameter-tables.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import { add } from './fixtures.ts';

/** A lookup table of any kind, reached as the grid and the importer reach it. */
export async function addParameterTable(
  client: Client,
  data: JsonObject,
  columns: JsonObject[] = [],
) {
  const header = lookupTableSchema.parse(
    await client.call(commands.lookupTables.add, { body: { data } }),
  );
  const tableId = idOf(header);
  for (const column of columns) {
    await add(client, header.type === 'JSON' ? 'JLTVM' : 'MLTVM', {
      lookupTableId: tableId,
      ...column,
    });
  }
  const { address, businessKey } = await loadParameterTable(client, header);
  const rows = rowCommands(client, address);
  return {
    header,
    tableId,
    params: { tableId },
    commands: rows,
    rows: async () => (await rows.fetch({ data: allOf() })).rows,
    load: async (names: string[], values: Scalar[][]) =>
      rows.load?.({ header: names, data: values, joinFields: [...businessKey] }),
  };
}
