/** Products, customers and product extensions. */
import {
  ANY,
  display,
  fromJson,
  illegalArgument,
  mapFromJson,
  optional,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import type { KeyedRows } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { FILTERS, matchingAll, type Filters } from './filters.ts';
import { handleMembers } from './handle.ts';
import { askForCustomer } from './inputs/index.ts';
import { summarizeRows } from './row-summary.ts';

const CUSTOMER_INPUT = 'Customer';

function noOthers(): string[] {
  return [];
}

function rowsOfItem(state: ItemState, table: KeyedRows, filters: Filters): readonly JsonObject[] {
  const { sku } = state.item;
  if (sku === undefined) return [];
  const filter = filters.some((each) => each !== null) ? matchingAll(filters) : null;
  return table.get(sku, filter, () => state.run.data.skusFrom(state.index));
}

function rowByKey(table: KeyedRows, key: Value): JsonObject | undefined {
  return key === null ? undefined : table.get(shortText(key), null, noOthers)[0];
}

interface FieldRead {
  /** As the trace names it. */
  subject: 'Product' | 'Customer';
  table: KeyedRows;
  row: JsonObject | undefined;
  /** Undefined for the whole row. */
  field: string | undefined;
  /** Only if the logic named it. */
  key: Value | undefined;
}

function readField(state: ItemState, { subject, table, row, field, key }: FieldRead): Value {
  if (field === undefined) {
    state.recordRead(() => ({
      call: `${subject}()`,
      title: subject,
      ...summarizeRows(row ? [row] : [], table.fieldNames),
    }));
    return fromJson(row);
  }
  const name = table.fieldNames.get(field);
  if (name === undefined) {
    throw illegalArgument(`A ${subject.toLowerCase()} has no field or label "${field}".`);
  }
  const value = fromJson(row?.[name]);
  state.recordRead(() => {
    const args = key === undefined ? field : `${field}, ${display(key)}`;
    return { call: `${subject}(${args})`, title: `${subject}: ${args}`, value: display(value) };
  });
  return value;
}

export function readProduct(state: ItemState, field?: string, key?: Value): Value {
  const table = state.run.data.products;
  const isOwn = key === undefined || key === state.item.sku;
  const row = isOwn ? rowsOfItem(state, table, [])[0] : rowByKey(table, key);
  return readField(state, { subject: 'Product', table, row, field, key });
}

export function readCustomer(state: ItemState, field?: string, key?: Value): Value {
  if (key === undefined) askForCustomer(state, CUSTOMER_INPUT);
  const table = state.run.data.customers;
  const row = rowByKey(table, key === undefined ? state.input.get(CUSTOMER_INPUT) : key);
  return readField(state, { subject: 'Customer', table, row, field, key });
}

const api = handleMembers();

api.method('product', [optional(TEXT), optional(ANY)], ({ state }, field, sku) =>
  readProduct(state, field, sku),
);
// A flag in second place asks for the parent's value, and customers have no parents here.
api.method('customer', [optional(TEXT), optional(ANY)], ({ state }, field, customerId) =>
  readCustomer(state, field, typeof customerId === 'boolean' ? undefined : customerId),
);
api.method('productExtension', [TEXT, FILTERS], ({ state }, name, filters) => {
  const table = state.run.data.productExtension(shortText(name));
  const rows = rowsOfItem(state, table, filters);
  state.recordRead(() => ({
    call: `ProductExtension(${name})`,
    title: name,
    ...summarizeRows(rows, table.fieldNames, ['name', 'sku']),
  }));
  return rows.map(mapFromJson);
});

export { api as masterDataApi };
