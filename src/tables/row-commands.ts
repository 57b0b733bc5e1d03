import { allOf, commands, rowSchema, where, type Client } from '../client/index.ts';
import type { RowCommands, TableAddress } from './table.ts';

const BULK_TIMEOUT_MS = 5 * 60_000;

/** Any type that `fetch`, `update` and their kin reach. */
function objectCommands(client: Client, { typeCode, part }: TableAddress): RowCommands {
  const params = { type: typeCode };
  const scope = part === undefined ? null : where.equals('name', part);
  const timeoutMs = BULK_TIMEOUT_MS;
  return {
    async fetch(query, signal) {
      const body = { ...query, data: allOf(scope, query.data) };
      const page = await client.call(commands.data.fetch, { params, body, signal });
      return { ...page, rows: page.rows.map((row) => rowSchema.parse(row)) };
    },
    update: async (body) => (await client.call(commands.data.update, { params, body })).row,
    remove: (typedId) => client.call(commands.data.delete, { params, body: { data: { typedId } } }),
    add(values) {
      const data = part === undefined ? values : { ...values, name: part };
      return client.call(commands.data.add, { params, body: { data } });
    },
    load(load) {
      const named = part !== undefined && {
        header: ['name', ...load.header],
        data: load.data.map((row) => [part, ...row]),
      };
      const body = { data: { ...load, ...named } };
      return client.call(commands.data.load, { params, body, timeoutMs });
    },
    massEdit(filter, edit) {
      const body = { data: { ...edit, filterCriteria: allOf(scope, filter) } };
      return client.call(commands.data.massEdit, { params, body, timeoutMs });
    },
  };
}

function parameterCommands(client: Client, tableId: number): RowCommands {
  const { lookupTables } = commands;
  const params = { tableId };
  return {
    fetch: (body, signal) => client.call(lookupTables.fetch, { params, body, signal }),
    update: async (body) => (await client.call(lookupTables.update, { params, body })).row,
    remove: (typedId) => client.call(lookupTables.delete, { params, body: { data: { typedId } } }),
    add: (data) => client.call(lookupTables.add, { params, body: { data } }),
    massEdit(filterCriteria, edit) {
      const body = { data: { ...edit, filterCriteria } };
      return client.call(lookupTables.massEdit, { params, body, timeoutMs: BULK_TIMEOUT_MS });
    },
  };
}

function gridItemCommands(client: Client, gridId: number): RowCommands {
  const { priceGrids } = commands;
  const params = { gridId };
  return {
    fetch: (body, signal) => client.call(priceGrids.fetchItems, { params, body, signal }),
    update: async (body) => (await client.call(priceGrids.updateItem, { params, body })).row,
    remove: (typedId) => client.call(priceGrids.delete, { params, body: { data: { typedId } } }),
  };
}

export function rowCommands(client: Client, address: TableAddress): RowCommands {
  if (address.typeCode === 'PGI') return gridItemCommands(client, Number(address.part));
  if (address.typeCode.includes('LTV')) return parameterCommands(client, Number(address.part));
  return objectCommands(client, address);
}
