/** The prices of approved price lists, and the customers that lists are assigned to. */
import {
  display,
  fromJson,
  illegalArgument,
  MOMENT,
  nullable,
  optional,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import { where, type Criteria } from '../../../protocol/criteria.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import { nameOfItem } from '../../../protocol/shapes/list.ts';
import { remembered, type Source } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { perRun } from '../run/per-run.ts';
import { SERVICES, type ListInForce } from '../services.ts';
import { handleMembers } from './handle.ts';
import { countRows, RowMap, rowMaps } from './rows.ts';

const PRICE_FIELD = 'resultPrice';
const APPROVED = where.equals('approvalState', 'APPROVED');

interface Wanted {
  listName: string;
  /** Each of these is the item's own unless it is given. */
  sku?: string | null;
  key2?: string | null;
  date?: string;
}

interface Found {
  list: ListInForce;
  source: Source;
  row: JsonObject;
}

const chains = perRun(() => new Map<string, ListInForce[]>());

function listsInForce({ run }: ItemState, wanted: Wanted): ListInForce[] {
  const { listName, date = run.request.targetDate } = wanted;
  return remembered(chains(run), `${date} ${listName}`, () =>
    run.data.ask(SERVICES.priceListsInForce, { name: shortText(listName), date }),
  );
}

/** A read of the item's own product also reads for the items that follow. */
function itemsOf(
  state: ItemState,
  source: Source,
  sku: string,
  filter: Criteria | null = null,
): readonly JsonObject[] {
  const { data } = state.run;
  const upcoming = (): string[] => (sku === state.item.sku ? data.skusFrom(state.index) : []);
  return data.detailRows(source, 'sku').get(shortText(sku), filter, upcoming);
}

function findItem(state: ItemState, wanted: Wanted): Found | null {
  const sku = wanted.sku ?? state.sku;
  if (sku === undefined) return null;
  const keys = wanted.key2 === undefined ? [null, state.item.key2] : [wanted.key2 || null];
  for (const list of listsInForce(state, wanted)) {
    const source = { typeCode: 'PLI', table: String(list.id) };
    const row = itemsOf(state, source, sku).find(({ key2 }) => keys.some((key) => key === key2));
    if (row) return { list, source, row };
  }
  return null;
}

function subjectOf(state: ItemState, { sku, key2 = null }: Wanted): string {
  return nameOfItem({ sku: sku ?? state.sku ?? '', key2 });
}

function valueIn(state: ItemState, { list, source, row }: Found, column: string): Value {
  const field = state.run.data.fieldNames(source).get(column);
  if (field !== undefined) return fromJson(row[field]);
  throw illegalArgument(`The price list ${list.label} has no column "${column}".`);
}

function trace(state: ItemState, wanted: Wanted, found: Found | null, column: string): void {
  state.recordRead(() => {
    const call = `Pricelist(${wanted.listName}, ${column}, ${subjectOf(state, wanted)})`;
    const title = `Price list: ${wanted.listName}`;
    if (!found) return { call, title, value: 'no approved price' };
    const value = display(valueIn(state, found, column));
    const shown = {
      List: found.list.label,
      'Valid from': found.list.targetDate ?? '',
      Item: subjectOf(state, wanted),
      [column === PRICE_FIELD ? 'Price' : column]: value,
      Currency: display(fromJson(found.row.currency ?? '')),
    };
    return { call, title, value, rows: [shown] };
  });
}

function readColumn(state: ItemState, wanted: Wanted, column: string): Value {
  const found = findItem(state, wanted);
  trace(state, wanted, found, column);
  if (found) return valueIn(state, found, column);
  if (!state.isInputGeneration) {
    state.warn(`No approved price list "${wanted.listName}" has ${subjectOf(state, wanted)}.`);
  }
  return null;
}

function readItem(state: ItemState, wanted: Wanted): Value {
  const found = findItem(state, wanted);
  trace(state, wanted, found, PRICE_FIELD);
  return found && new RowMap(found.source, found.row);
}

const api = handleMembers();
const KEY = optional(nullable(TEXT));

api.method('pricelist', [TEXT, KEY, KEY, KEY], ({ state }, listName, column, sku, key2) =>
  readColumn(state, { listName, sku, key2 }, column ?? PRICE_FIELD),
);
api.method(
  'pricelistItem',
  [TEXT, KEY, KEY, optional(nullable(MOMENT))],
  ({ state }, listName, sku, key2, date) =>
    readItem(state, { listName, sku, key2, date: date?.toIsoText().slice(0, 10) }),
);
api.method('getPricelistItem', [TEXT], ({ state }, listName) => readItem(state, { listName }));

api.method('findApprovedPricelistItems', [nullable(TEXT)], ({ state }, sku) => {
  const source = { typeCode: 'PLI' };
  const rows = sku === null ? [] : itemsOf(state, source, sku, APPROVED);
  state.recordRead(() => ({
    call: `ApprovedPricelistItems(${sku})`,
    title: 'Items of approved price lists',
    value: countRows(rows.length),
  }));
  return rowMaps(source, rows);
});

api.method('findCustomerAssignments', [nullable(TEXT)], ({ state }, customerId) => {
  const rows =
    customerId === null
      ? []
      : state.run.data.recall(SERVICES.assignments, { customerId: shortText(customerId) });
  state.recordRead(() => ({
    call: `CustomerAssignments(${customerId})`,
    title: `Lists assigned to ${customerId}`,
    value: countRows(rows.length),
  }));
  return rowMaps({ typeCode: 'CA' }, rows);
});

export { api as priceListApi };
