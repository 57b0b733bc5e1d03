/** Products and customers, and the tables that belong to them. */
import {
  ANY,
  BOOLEAN,
  display,
  fromJson,
  illegalArgument,
  nullable,
  optional,
  TEXT,
  times,
  unsupported,
  type Value,
} from '../../../logic/index.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import { CUSTOMER_INPUT } from '../../../protocol/shapes/document.ts';
import type { KeyedRows, Source } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { SERVICES } from '../services.ts';
import { FILTERS, matchingAll, type Filters } from './filters.ts';
import { handleMembers } from './handle.ts';
import { askForCustomer } from './inputs/index.ts';
import { KINDS } from './inputs/kinds.ts';
import { Parameter } from './inputs/parameter.ts';
import { vLookup } from './lookups.ts';
import { describeRows, RowMap, rowMaps, summarizeRows } from './rows.ts';

const NO_FILTERS: Filters = [];

function noOthers(): string[] {
  return [];
}

function criteriaOf(filters: Filters): ReturnType<typeof matchingAll> | null {
  return filters.some((each) => each !== null) ? matchingAll(filters) : null;
}

function rowsOfItem(state: ItemState, table: KeyedRows, filters: Filters): readonly JsonObject[] {
  const { sku } = state;
  if (sku === undefined) return [];
  return table.get(sku, criteriaOf(filters), () => state.run.data.skusFrom(state.index));
}

function rowsByKey(table: KeyedRows, key: Value): readonly JsonObject[] {
  return key === null ? [] : table.get(shortText(key), null, noOthers);
}

interface FieldRead {
  /** As the trace names it. */
  subject: 'Product' | 'Customer';
  table: KeyedRows;
  row: JsonObject | undefined;
  /** Null for the whole row. */
  field: string | null;
  /** Only if it is not the item's own. */
  key: Value | undefined;
}

function traceField(
  state: ItemState,
  { subject, table, row, field, key }: FieldRead,
  value: Value,
): void {
  state.recordRead(() => {
    if (field === null) {
      return {
        call: `${subject}()`,
        title: subject,
        ...summarizeRows(row ? [row] : [], table.fieldNames),
      };
    }
    const name = table.fieldNames.get(field);
    const whose = key === undefined ? '' : `, ${display(key)}`;
    const label = [...table.fieldNames].find((pair) => pair[0] !== name && pair[1] === name)?.[0];
    const title = `${subject}: ${label ?? field}${whose}`;
    return { call: `${subject}(${field}${whose})`, title, value: display(value) };
  });
}

function valueOf({ subject, table, row, field }: FieldRead): Value {
  if (field === null) return row ? new RowMap(table.source, row) : null;
  const name = table.fieldNames.get(field);
  if (name !== undefined) return fromJson(row?.[name]);
  throw illegalArgument(`A ${subject.toLowerCase()} has no field or label "${field}".`);
}

function readField(state: ItemState, read: FieldRead): Value {
  const value = valueOf(read);
  if (state.isTraced) traceField(state, read, value);
  return value;
}

function ownProduct(state: ItemState): JsonObject | undefined {
  const table = state.run.data.products;
  const known = state.sku === undefined ? undefined : table.known(state.sku);
  return (known ?? rowsOfItem(state, table, NO_FILTERS))[0];
}

export function readProduct(state: ItemState, field: string | null, sku?: Value): Value {
  const table = state.run.data.products;
  const isOwn = sku === undefined || sku === state.sku;
  const row = isOwn ? ownProduct(state) : rowsByKey(table, sku)[0];
  const key = sku === undefined && state.sku !== state.item.sku ? state.sku : sku;
  return readField(state, { subject: 'Product', table, row, field, key });
}

function chosenCustomer(state: ItemState): Value {
  if (state.item.customerId !== undefined) return state.item.customerId;
  askForCustomer(state, CUSTOMER_INPUT);
  return state.input.get(CUSTOMER_INPUT);
}

function rowsOfCustomer(
  state: ItemState,
  table: KeyedRows,
  filters = NO_FILTERS,
): readonly JsonObject[] {
  const key = chosenCustomer(state);
  const upcoming = (): string[] => state.run.data.customersFrom(state.index);
  return key === null ? [] : table.get(shortText(key), criteriaOf(filters), upcoming);
}

export function readCustomer(state: ItemState, field: string | null, key?: Value): Value {
  const table = state.run.data.customers;
  const [row] = key === undefined ? rowsOfCustomer(state, table) : rowsByKey(table, key);
  return readField(state, { subject: 'Customer', table, row, field, key });
}

function detailsOfProduct(state: ItemState, call: string, source: Source, filters: Filters): Value {
  const rows = rowsOfItem(state, state.run.data.detailRows(source, 'sku'), filters);
  const hidden = state.sku === state.item.sku ? ['sku'] : [];
  state.recordRead(() => ({ call, ...describeRows(state, source, rows, hidden) }));
  return rowMaps(source, rows);
}

/** The product's raw materials, with those of its components. */
function billOf(state: ItemState, category: string | null, material: string | null): JsonObject[] {
  const { sku, run } = state;
  if (sku === undefined) return [];
  const lines = run.data
    .recall(SERVICES.bill, { sku, date: run.request.targetDate })
    .filter((line) => category === null || line.category === category)
    .filter((line) => material === null || line.rawMaterial === material);
  state.recordRead(() => {
    const shown = lines.map(({ rawMaterial, quantity, unit, category: group }) => ({
      Material: rawMaterial,
      Quantity: quantity,
      Unit: unit,
      Category: group,
    }));
    return { call: `BoM(${sku})`, title: 'Bill of materials', ...summarizeRows(shown) };
  });
  return lines;
}

/** With a key the logic has no picker to narrow. */
function keyBesideFilterLogic(key: string | null, logicName: string | null): string | undefined {
  if (key === null && logicName !== null) throw unsupported('A filter logic on a picker');
  return key ?? undefined;
}

const api = handleMembers();
const NAME = nullable(TEXT);
const FIELD = optional(NAME);
/** It asks for the parent's value where the customer has none, and customers have no parents here. */
const FROM_PARENT = optional(BOOLEAN);

api.method('product', [FIELD, optional(ANY)], ({ state }, field = null, sku) =>
  readProduct(state, field, sku),
);
api.method('product', [NAME, NAME, NAME, ANY], ({ state }, field, sku, logicName) =>
  readProduct(state, field, keyBesideFilterLogic(sku, logicName)),
);
api.method('customer', [FIELD, FROM_PARENT], ({ state }, field = null) =>
  readCustomer(state, field),
);
api.method('customer', [NAME, ANY, FROM_PARENT], ({ state }, field, customerId) =>
  readCustomer(state, field, customerId),
);
api.method('customer', [NAME, NAME, BOOLEAN, NAME, ANY], ({ state }, field, id, _, logicName) =>
  readCustomer(state, field, keyBesideFilterLogic(id, logicName)),
);
api.method('otherProduct', [TEXT, FIELD], ({ state }, name, field = null) =>
  readProduct(state, field, new Parameter(state, KINDS.ProductEntry, name).getInput()),
);
api.method('otherCustomer', [TEXT, FIELD, FROM_PARENT], ({ state }, name, field = null) =>
  readCustomer(state, field, new Parameter(state, KINDS.CustomerEntry, name).getInput()),
);

api.action('switchSKUContext', [TEXT], ({ state }, sku) => (state.sku = shortText(sku)));
api.action('resetSKUContextSwitch', [], ({ state }) => (state.sku = state.item.sku));

api.method('productExtension', [TEXT, FILTERS], ({ state }, name, filters) =>
  detailsOfProduct(
    state,
    `ProductExtension(${name})`,
    { typeCode: 'PX', table: shortText(name) },
    filters,
  ),
);
api.method('productCompetition', [FILTERS], ({ state }, filters) =>
  detailsOfProduct(state, 'ProductCompetition()', { typeCode: 'PCOMP' }, filters),
);
api.method('productXRef', [FILTERS], ({ state }, filters) =>
  detailsOfProduct(state, 'ProductXRef()', { typeCode: 'PXREF' }, filters),
);
api.method('customerExtension', [TEXT, FILTERS], ({ state }, name, filters) => {
  const source = { typeCode: 'CX', table: shortText(name) };
  const table = state.run.data.detailRows(source, 'customerId');
  const rows = rowsOfCustomer(state, table, filters);
  state.recordRead(() => ({
    call: `CustomerExtension(${name})`,
    ...describeRows(state, source, rows, ['customerId']),
  }));
  return rowMaps(source, rows);
});

api.method('bomList', [], ({ state }) => fromJson(billOf(state, null, null)));
// A material with no factor gives null, so that no sum can come out too low unnoticed.
api.method(
  'bom',
  [FIELD, FIELD, FIELD],
  ({ state }, table = null, category = null, material = null) =>
    billOf(state, category, material).map(({ rawMaterial, quantity }) => {
      const factor = table === null ? 1 : vLookup(state, table, [toText(rawMaterial)]);
      return factor === null ? null : times(fromJson(quantity), factor);
    }),
);

export { api as masterDataApi };
