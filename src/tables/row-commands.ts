import { allOf, commands, rowSchema, where, type Client } from '../client/index.ts';
import { toLookupRowType } from '../protocol/lookup-layouts.ts';
import type { RowCommands, TableAddress } from './table.ts';

const BULK_TIMEOUT_MS = 5 * 60_000;

/** Only these lists take an extension's fields in a filter on every server. */
const MASTER_LISTS = new Map([
  ['P', commands.products.fetch],
  ['C', commands.customers.fetch],
]);

/** Any type that `fetch`, `update` and their kin reach. */
function objectCommands(client: Client, { typeCode, part }: TableAddress): RowCommands {
  const params = { type: typeCode };
  const partField = typeCode.endsWith('LTVM') ? 'lookupTableId' : 'name';
  const scope = part === undefined ? null : where.equals(partField, part);
  const masterList = MASTER_LISTS.get(typeCode);
  const timeoutMs = BULK_TIMEOUT_MS;
  return {
    async fetch(query, signal) {
      const body = { ...query, data: allOf(scope, query.data) };
      const page = await (masterList
        ? client.call(masterList, { body, signal })
        : client.call(commands.data.fetch, { params, body, signal }));
      return { ...page, rows: page.rows.map((row) => rowSchema.parse(row)) };
    },
    update: async (body) => (await client.call(commands.data.update, { params, body })).row,
    remove: (typedId) => client.call(commands.data.delete, { params, body: { data: { typedId } } }),
    add(values) {
      const data = part === undefined ? values : { ...values, [partField]: part };
      return client.call(commands.data.add, { params, body: { data } });
    },
    load(load) {
      const named = part !== undefined && {
        header: [partField, ...load.header],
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

function parameterCommands(client: Client, { typeCode, part }: TableAddress): RowCommands {
  const { lookupTables } = commands;
  const tableId = Number(part);
  const params = { tableId };
  return {
    fetch: (body, signal) => client.call(lookupTables.fetch, { params, body, signal }),
    update: async (body) => (await client.call(lookupTables.update, { params, body })).row,
    remove: (typedId) => client.call(lookupTables.delete, { params, body: { data: { typedId } } }),
    add: (data) => client.call(lookupTables.add, { params, body: { data } }),
    load({ header, data, joinFields }) {
      const rows = data.map((row) => [tableId, ...row]);
      const body = { data: { header: ['lookupTable', ...header], data: rows, joinFields } };
      const options = { params: { target: typeCode }, body, timeoutMs: BULK_TIMEOUT_MS };
      return client.call(lookupTables.load, options);
    },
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
  if (toLookupRowType(address.typeCode)) return parameterCommands(client, address);
  return objectCommands(client, address);
}
