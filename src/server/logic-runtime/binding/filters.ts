/** The class `Filter`, and the members of `api` that make filters. */
import {
  ANY,
  BOOLEAN,
  CLOSURE,
  display,
  fromJson,
  GroovyClass,
  illegalArgument,
  INT,
  isCollection,
  MAP,
  Members,
  nullable,
  optional,
  plain,
  rest,
  TEXT,
  toJson,
  toList,
  typeNameOf,
  type Closure,
  type GroovyMap,
  type Param,
  type Value,
} from '../../../logic/index.ts';
import type { Criteria } from '../../../protocol/criteria.ts';
import { isJsonObject } from '../../../protocol/json.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { SERVICES } from '../services.ts';
import { customFilter, OPERATOR_BY_SIGN } from './filter/custom.ts';
import {
  checkedCriteria,
  CUSTOM_CODE,
  Filter,
  FILTER,
  operatorOnWire,
  OPERATORS,
  operatorWithCode,
} from './filter/filter.ts';
import { handleMembers } from './handle.ts';

export { Filter };

export type Filters = (Filter | null)[];
export const FILTERS: Param<Filters> = rest(nullable(FILTER));

export function allFilters(filters: Filters): Filter {
  return new Filter(OPERATORS.and, null, filters);
}

function noneOf(filters: Filters): Filter {
  const [only = null] = filters;
  const part = filters.length === 1 ? only : new Filter(OPERATORS.or, null, filters);
  return new Filter(OPERATORS.not, null, filters.some((each) => each !== null) ? part : null);
}

export function matchingAll(filters: Filters): Criteria {
  return allFilters(filters).toCriteria();
}

function fromCriteria(criteria: Criteria): Filter {
  const operator = operatorOnWire(criteria.operator);
  if ('criteria' in criteria) {
    const parts = criteria.criteria.map(fromCriteria);
    return operator === OPERATORS.not ? noneOf(parts) : new Filter(operator, null, parts);
  }
  if ('start' in criteria) {
    return new Filter(operator, criteria.fieldName, fromJson([criteria.start, criteria.end]));
  }
  return new Filter(
    operator,
    criteria.fieldName,
    'value' in criteria ? fromJson(criteria.value) : null,
  );
}

/** From criteria as the wire spells them, such as the value of a filter input. */
export function filterFromMap(map: GroovyMap): Filter {
  const json = toJson(map);
  return fromCriteria(checkedCriteria(isJsonObject(json) ? json : {}));
}

export function filterToMap(filter: Filter): Value {
  return filter.content();
}

const statics = new Members(ANY);

for (const name of [
  'equal',
  'notEqual',
  'lessThan',
  'lessOrEqual',
  'greaterThan',
  'greaterOrEqual',
  'like',
  'ilike',
] as const) {
  statics.method(
    name,
    [TEXT, ANY],
    (_, field, value) => new Filter(OPERATORS[name], field, plain(value)),
  );
}
for (const name of ['in', 'notIn'] as const) {
  statics.method(
    name,
    [TEXT, rest(ANY)],
    (_, field, values) => new Filter(OPERATORS[name], field, values),
  );
}
for (const name of ['isNull', 'isNotNull', 'isEmpty', 'isNotEmpty'] as const) {
  statics.method(name, [TEXT], (_, field) => new Filter(OPERATORS[name], field));
}
statics.method('and', [FILTERS], (_, filters) => allFilters(filters));
statics.method('or', [FILTERS], (_, filters) => new Filter(OPERATORS.or, null, filters));
statics.method('not', [FILTERS], (_, filters) => noneOf(filters));
statics.method('custom', [TEXT, rest(ANY)], (_, text, values) => customFilter(text, values));
statics.method('new', [], () => new Filter(OPERATORS.equal, null));
statics.method(
  'new',
  [nullable(TEXT), ANY, optional(INT)],
  (_, field, value, code = OPERATORS.equal.code) =>
    new Filter(operatorWithCode(code), field, value),
);

export const filterClass: GroovyClass = new GroovyClass('Filter', {
  members: statics,
  constants: [
    ...Object.values(OPERATORS).map(({ constant, code }) => [`OP_${constant}`, code] as const),
    ['OP_CUSTOM', CUSTOM_CODE],
  ],
});

interface Visitor {
  before: Closure | null;
  after: Closure | null;
  removesNulls: boolean;
}

function visited(filter: Filter | null, visit: Closure | null): Filter | null {
  const result = visit ? visit.call([filter]) : filter;
  if (result === null || result instanceof Filter) return result;
  throw illegalArgument(`A visitor must give a filter or null, not ${typeNameOf(result)}.`);
}

/** Visitors get copies, so the original stays as it was whatever they change. */
function walk(original: Filter | null, visitor: Visitor): Filter | null {
  const copy = original && new Filter(original.operator, original.field, original.value);
  const filter = visited(copy, visitor.before);
  if (!filter?.isGroup) return visited(filter, visitor.after);

  const parts = filter.parts.map((part) => walk(part, visitor));
  const kept = visitor.removesNulls ? parts.filter((part) => part !== null) : parts;
  const value = filter.operator === OPERATORS.not ? (parts[0] ?? null) : kept;
  return visited(new Filter(filter.operator, filter.field, value), visitor.after);
}

/** Without an operator, the two values are a lower bound and an excluded upper one. */
function dynamicFilter(field: string, second: Value, third: Value): Filter {
  const sign = display(second);
  const operator = sign === '~' ? OPERATORS.like : OPERATOR_BY_SIGN.get(sign);
  if (operator) return new Filter(operator, field, third);
  return allFilters([
    second === null ? null : new Filter(OPERATORS.greaterOrEqual, field, second),
    third === null ? null : new Filter(OPERATORS.lessThan, field, third),
  ]);
}

export function filtersOfLogic({ run }: ItemState, name: string, parameter: Value): Filter[] {
  const date = run.request.targetDate;
  const logic = run.data.recall(SERVICES.logic, { uniqueName: shortText(name), date });
  if (!logic) throw illegalArgument(`There is no active logic "${name}" that is valid on ${date}.`);
  const inputs = { filterFormulaParam: toJson(parameter) };
  return run
    .runAnother({ uniqueName: name, elements: logic.elements }, inputs)
    .flatMap((value) => (isCollection(value) ? toList(value) : [value]))
    .filter((value) => value instanceof Filter);
}

const api = handleMembers();

api.method('filter', [TEXT, ANY], (_, field, value) => new Filter(OPERATORS.equal, field, value));
api.method('filter', [TEXT, ANY, ANY], (_, field, second, third) =>
  dynamicFilter(field, second, third),
);
api.method('filterFromMap', [nullable(MAP)], (_, map) => map && filterFromMap(map));
api.method(
  'walkFilter',
  [nullable(FILTER), nullable(CLOSURE), nullable(CLOSURE), BOOLEAN],
  (_, filter, before, after, removesNulls) => walk(filter, { before, after, removesNulls }),
);
api.method(
  ['evalProductFilterLogic', 'evalCustomerFilterLogic'],
  [TEXT, optional(ANY)],
  ({ state }, name, parameter = null) => filtersOfLogic(state, name, parameter),
);

export { api as filterApi };
