/** Price grids, and their items' results by the names of the elements. */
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
import { parseTypedId } from '../../../protocol/typed-id.ts';
import { pagedRows, queryOn } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { Filter, OPERATORS } from './filter/filter.ts';
import { allFilters } from './filters.ts';
import { handleMembers } from './handle.ts';
import { refuseLaterType } from './not-yet.ts';
import { rowMaps } from './rows.ts';
import { mapOf } from './settings.ts';

/** Result attributes by the name of the element that fills each. */
function columnsOf({ run }: ItemState, gridId: string): Map<string, string> {
  const names = run.data.fieldNames({ typeCode: 'PGI', table: gridId });
  return new Map(
    [...names].filter(([name, field]) => name !== field && field.startsWith('attribute')),
  );
}

function idOfType(typedId: string, typeCode: string): number {
  const parsed = parseTypedId(typedId);
  if (parsed?.typeCode === typeCode) return parsed.id;
  refuseLaterType(parsed?.typeCode ?? '');
  throw illegalArgument(`Expected a typed id like 12.${typeCode}, not "${typedId}".`);
}

function resultsOf(state: ItemState, typedId: string): Value {
  const criteria = where.equals('id', idOfType(typedId, 'PGI'));
  const [item] = state.run.data.find(queryOn({ typeCode: 'PGI' }, criteria));
  if (!item) return null;
  return GroovyMap.from(
    [...columnsOf(state, toText(item.priceGridId))].map(([resultName, field]) => [
      resultName,
      mapOf({ resultName, result: fromJson(item[field]) }),
    ]),
  );
}

const api = handleMembers();

// A grid with no date of its own is priced on the day of each calculation.
api.method('findPriceGrids', [MOMENT, nullable(TEXT)], ({ state }, date, label) => {
  const source = { typeCode: 'PG' };
  const hasBegun = where.compare('targetDate', 'lessOrEqual', date.toIsoText().slice(0, 10));
  const criteria = allOf(
    anyOf(where.isNull('targetDate'), hasBegun),
    label === null ? null : where.equals('label', shortText(label)),
  );
  return rowMaps(source, [...pagedRows(state.run.data, queryOn(source, criteria))]);
});

api.method('getPropertyByElementName', [ANY, TEXT], ({ state }, item, elementName) => {
  if (!(item instanceof GroovyMap) || item.get('priceGridId') === null) return null;
  const field = columnsOf(state, display(item.get('priceGridId'))).get(elementName);
  return field === undefined ? null : item.get(field);
});

api.method('getItemCompleteCalculationResults', [TEXT], ({ state }, typedId) =>
  resultsOf(state, typedId),
);

api.method('createElementNameFilter', [TEXT, ANY, rest(TEXT)], ({ state }, name, value, grids) => {
  if (grids.length === 0) throw illegalArgument('Name at least one price grid.');
  const parts = grids.map((typedId) => {
    const id = idOfType(typedId, 'PG');
    const field = columnsOf(state, String(id)).get(name);
    if (!field) throw illegalArgument(`The price grid ${id} has no column for "${name}".`);
    return allFilters([
      new Filter(OPERATORS.equal, 'priceGridId', fromJson(id)),
      new Filter(OPERATORS.equal, field, value),
    ]);
  });
  return new Filter(OPERATORS.or, null, parts);
});

export { api as priceGridApi };
