import type * as z from 'zod';
import {
  allOf,
  commands,
  commandsOf,
  rowSchema,
  where,
  type Client,
  type Criteria,
  type FetchQuery,
  type Page,
  type Scalar,
} from '../client/index.ts';
import { isScalar } from '../protocol/json.ts';
import { listTypeOfItems, type ListType } from '../protocol/list-types.ts';
import { toLookupRowType } from '../protocol/lookup-layouts.ts';
import { SANDBOX_ROW_TYPE } from '../protocol/shapes/change-request.ts';
import { COMPARISON_TYPE } from '../protocol/shapes/comparison.ts';
import { pageOf } from '../protocol/shapes/envelope.ts';
import { partialRowSchema } from '../protocol/shapes/rows.ts';
import { collectionAt, collectionCommands } from './collections.ts';
import { sandboxCommands } from './sandbox.ts';
import { BULK_TIMEOUT_MS, type RowCommands, type TableAddress } from './table.ts';

type Query = FetchQuery & { data: Criteria };
type Writes = Omit<RowCommands, 'fetch'>;

/** Only these lists take an extension's fields in a filter on every server. */
const MASTER_LISTS = new Map([
  ['P', commands.products.fetch],
  ['C', commands.customers.fetch],
]);

function partFieldOf(typeCode: string): string {
  return typeCode.endsWith('LTVM') ? 'lookupTableId' : 'name';
}

function scopeOf({ typeCode, part }: TableAddress): Criteria | null {
  return part === undefined ? null : where.equals(partFieldOf(typeCode), part);
}

/** Reads a table by its own command, with each row read by `row`. */
function fetchPage<Shape>(
  client: Client,
  address: TableAddress,
  row: z.ZodType<Shape>,
  query: Query,
  signal?: AbortSignal,
): Promise<Page<Shape>> {
  const { typeCode, part } = address;
  const response = pageOf(row);
  const listType = listTypeOfItems(typeCode);
  if (listType) {
    const options = { params: { listId: Number(part) }, body: query, signal };
    return client.call({ ...commandsOf(listType).fetchItems, response }, options);
  }
  const analytic = collectionAt(address);
  if (analytic) {
    const { collection, converted } = analytic;
    const body = { ...query, ...(converted && { converted: true, ...converted }) };
    const options = { params: { collection }, body, signal };
    return client.call({ ...commands.analytics.fetch, response }, options);
  }
  if (typeCode === COMPARISON_TYPE) {
    const [first = '', second = ''] = part?.split('/') ?? [];
    const options = { params: { first, second }, body: query, signal };
    return client.call({ ...commands.listReports.compare, response }, options);
  }
  if (typeCode === SANDBOX_ROW_TYPE) {
    const options = { params: { requestId: Number(part) }, body: query, signal };
    return client.call({ ...commands.changeRequests.fetchRows, response }, options);
  }
  if (typeCode === 'MPLI') {
    const options = { params: { listId: Number(part) }, body: query, signal };
    return client.call({ ...commands.manualLists.fetchItems, response }, options);
  }
  if (toLookupRowType(typeCode)) {
    const options = { params: { tableId: Number(part) }, body: query, signal };
    return client.call({ ...commands.lookupTables.fetch, response }, options);
  }
  const body = { ...query, data: allOf(scopeOf(address), query.data) };
  const masterList = MASTER_LISTS.get(typeCode);
  if (masterList) return client.call({ ...masterList, response }, { body, signal });
  return client.call(
    { ...commands.data.fetch, response },
    { params: { type: typeCode }, body, signal },
  );
}

/** The different values that a field has, in order. */
export async function fetchValues(
  client: Client,
  address: TableAddress,
  field: string,
  query: Query,
  signal?: AbortSignal,
): Promise<Scalar[]> {
  const distinct = {
    ...query,
    resultFields: [field],
    sortBy: [field],
    distinctResults: true,
    noCount: true,
  };
  const { rows } = await fetchPage(client, address, partialRowSchema, distinct, signal);
  return rows.map((row) => row[field] ?? null).filter(isScalar);
}

/** Any type that `update`, `add` and their kin reach. */
function objectCommands(client: Client, address: TableAddress): Writes {
  const { typeCode, part } = address;
  const params = { type: typeCode };
  const partField = partFieldOf(typeCode);
  const timeoutMs = BULK_TIMEOUT_MS;
  return {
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
      const body = { data: { ...edit, filterCriteria: allOf(scopeOf(address), filter) } };
      return client.call(commands.data.massEdit, { params, body, timeoutMs });
    },
  };
}

function parameterCommands(client: Client, { typeCode, part }: TableAddress): Writes {
  const { lookupTables } = commands;
  const tableId = Number(part);
  const params = { tableId };
  return {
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

function listItemCommands(client: Client, type: ListType, listId: number): Writes {
  const lists = commandsOf(type);
  const params = { listId };
  return {
    update: async (body) => (await client.call(lists.updateItem, { params, body })).row,
    remove: (typedId) => client.call(lists.delete, { params, body: { data: { typedId } } }),
    removeMatching: (filterCriteria) =>
      client.call(lists.delete, {
        params: { listId, option: 'batch' },
        body: { data: { filterCriteria } },
        timeoutMs: BULK_TIMEOUT_MS,
      }),
    massEdit(filterCriteria, edit) {
      const body = { data: { ...edit, filterCriteria } };
      return client.call(lists.massEdit, { params, body, timeoutMs: BULK_TIMEOUT_MS });
    },
  };
}

/** Every write asks for the list's field set, so that its columns never lag behind. */
function manualItemCommands(client: Client, listId: number): Writes {
  const { manualLists } = commands;
  const params = { listId, option: 'recalculate' } as const;
  const timeoutMs = BULK_TIMEOUT_MS;
  return {
    update: async (body) => (await client.call(manualLists.updateItem, { params, body })).row,
    remove: (typedId) => client.call(manualLists.delete, { body: { data: { typedId } } }),
    add: (data) => client.call(manualLists.addItems, { params, body: { data } }),
    load: (data) => client.call(manualLists.load, { params, body: { data }, timeoutMs }),
    massEdit(filterCriteria, edit) {
      const body = { data: { ...edit, filterCriteria } };
      return client.call(manualLists.massEdit, { params, body, timeoutMs });
    },
  };
}

function writesTo(client: Client, address: TableAddress): Writes {
  const listType = listTypeOfItems(address.typeCode);
  if (listType) return listItemCommands(client, listType, Number(address.part));
  const analytic = collectionAt(address);
  if (analytic) return collectionCommands(client, analytic.collection);
  if (address.typeCode === SANDBOX_ROW_TYPE) return sandboxCommands(client, Number(address.part));
  if (address.typeCode === 'MPLI') return manualItemCommands(client, Number(address.part));
  if (toLookupRowType(address.typeCode)) return parameterCommands(client, address);
  return objectCommands(client, address);
}

export function rowCommands(client: Client, address: TableAddress): RowCommands {
  return {
    ...writesTo(client, address),
    fetch: (query, signal) => fetchPage(client, address, rowSchema, query, signal),
  };
}
