/** Price lists, price grids and simulations, and their items' results by the names of the elements. */
import {
  ANY,
  display,
  fromJson,
  GroovyMap,
  illegalArgument,
  MOMENT,
  nullable,
  rest,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import { allOf, anyOf, where } from '../../../protocol/criteria.ts';
import { toText } from '../../../protocol/json.ts';
import {
  findListType,
  LIST_TYPES,
  listTypeOfItems,
  PRICE_GRIDS,
  PRICE_LISTS,
  SIMULATIONS,
  type ListType,
} from '../../../protocol/list-types.ts';
import { parseTypedId } from '../../../protocol/typed-id.ts';
import { validOn } from '../../manual-lists/validity.ts';
import { pagedRows, queryOn } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { Filter, OPERATORS } from './filter/filter.ts';
import { allFilters } from './filters.ts';
import { handleMembers } from './handle.ts';
import { refuseLaterType } from './not-yet.ts';
import { rowMaps } from './rows.ts';
import { mapOf } from './settings.ts';

/** XPLI and its kin name the items that have a second key. Here they are stored with the others. */
export function listTypeOfMatrixItems(typeCode: string): ListType | undefined {
  return typeCode.startsWith('X') ? listTypeOfItems(typeCode.slice(1)) : undefined;
}

interface ItemHolder {
  itemCode: string;
  idField: string;
  noun: string;
}

/** Its columns have names, as those of a calculated list have elements. */
const MANUAL_LISTS: ItemHolder = {
  itemCode: 'MPLI',
  idField: 'pricelistId',
  noun: 'manual price list',
};

/** Result attributes by the name of the element that fills each. */
function columnsOf({ run }: ItemState, type: ItemHolder, listId: string): Map<string, string> {
  const names = run.data.fieldNames({ typeCode: type.itemCode, table: listId });
  return new Map(
    [...names].filter(([name, field]) => name !== field && field.startsWith('attribute')),
  );
}

function parseOfList(
  typedId: string,
  typeOf: (typeCode: string) => ItemHolder | undefined,
  example: string,
): { type: ItemHolder; id: number } {
  const parsed = parseTypedId(typedId);
  const type = parsed && typeOf(parsed.typeCode);
  if (parsed && type) return { type, id: parsed.id };
  refuseLaterType(parsed?.typeCode ?? '');
  throw illegalArgument(`Expected a typed id like ${example}, not "${typedId}".`);
}

function resultsOf(state: ItemState, typedId: string): Value {
  const { type, id } = parseOfList(
    typedId,
    (typeCode) => listTypeOfItems(typeCode) ?? listTypeOfMatrixItems(typeCode),
    '12.PLI, 12.PGI or 12.SIMI',
  );
  const [item] = state.run.data.find(queryOn({ typeCode: type.itemCode }, where.equals('id', id)));
  if (!item) return null;
  return GroovyMap.from(
    [...columnsOf(state, type, toText(item[type.idField]))].map(([resultName, field]) => [
      resultName,
      mapOf({ resultName, result: fromJson(item[field]) }),
    ]),
  );
}

const api = handleMembers();

for (const [name, typeCode] of [
  ['findPricelists', PRICE_LISTS.code],
  ['findPriceGrids', PRICE_GRIDS.code],
  ['findSimulations', SIMULATIONS.code],
  ['findCalculatedFieldSets', 'CFS'],
] as const) {
  api.method(name, [MOMENT, nullable(TEXT)], ({ state }, moment, label) => {
    const source = { typeCode };
    const date = moment.toIsoText().slice(0, 10);
    const criteria = allOf(
      // A list with no date of its own is priced on the day of each calculation.
      anyOf(where.isNull('targetDate'), where.compare('targetDate', 'lessOrEqual', date)),
      typeCode === PRICE_LISTS.code
        ? anyOf(where.isNull('expiryDate'), where.compare('expiryDate', 'greaterOrEqual', date))
        : null,
      label === null ? null : where.equals('label', shortText(label)),
    );
    return rowMaps(source, [...pagedRows(state.run.data, queryOn(source, criteria))]);
  });
}

// The latest to begin comes first, so the first of a name is the version in force.
api.method('findManualPricelists', [MOMENT, nullable(TEXT)], ({ state }, moment, name) => {
  const source = { typeCode: 'MPL' };
  const named = ['uniqueName', 'label'].map((field) => where.equals(field, shortText(name ?? '')));
  const valid = validOn(moment.toIsoText().slice(0, 10));
  const query = queryOn(source, allOf(valid, name === null ? null : anyOf(...named)));
  return rowMaps(source, [...pagedRows(state.run.data, { ...query, sortBy: ['-validAfter'] })]);
});

api.method('getPropertyByElementName', [ANY, TEXT], ({ state }, item, elementName) => {
  if (!(item instanceof GroovyMap)) return null;
  const isManual = display(item.get('typedId')).endsWith(`.${MANUAL_LISTS.itemCode}`);
  const type = isManual
    ? MANUAL_LISTS
    : LIST_TYPES.find(({ idField }) => item.get(idField) !== null);
  const field = type && columnsOf(state, type, display(item.get(type.idField))).get(elementName);
  return field === undefined ? null : item.get(field);
});

api.method('getItemCompleteCalculationResults', [TEXT], ({ state }, typedId) =>
  resultsOf(state, typedId),
);

api.method('createElementNameFilter', [TEXT, ANY, rest(TEXT)], ({ state }, name, value, lists) => {
  if (lists.length === 0) throw illegalArgument('Name at least one list.');
  const parts = lists.map((typedId) => {
    const { type, id } = parseOfList(
      typedId,
      (typeCode) => (typeCode === 'MPL' ? MANUAL_LISTS : findListType(typeCode)),
      '12.PL, 12.MPL, 12.PG or 12.SIM',
    );
    const field = columnsOf(state, type, String(id)).get(name);
    if (!field) throw illegalArgument(`The ${type.noun} ${id} has no column for "${name}".`);
    return allFilters([
      new Filter(OPERATORS.equal, type.idField, fromJson(id)),
      new Filter(OPERATORS.equal, field, value),
    ]);
  });
  return new Filter(OPERATORS.or, null, parts);
});

export { api as listApi };
