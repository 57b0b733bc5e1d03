import {
  ANY,
  formatCount,
  fromJson,
  GroovyClass,
  GroovyObject,
  illegalArgument,
  instanceOf,
  limitExceeded,
  Members,
  nullable,
  rest,
  ScriptLimits,
  TEXT,
  toJson,
  typeNameOf,
  type GroovyMap,
  type Param,
  type Value,
} from '../../../logic/index.ts';
import {
  allOf,
  anyOf,
  noneOf,
  where,
  type Criteria,
  type Criterion,
} from '../../../protocol/criteria.ts';
import { isJsonObject, isScalar, toText, type Scalar } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { CriteriaError, readCriteria } from '../../../protocol/read-criteria.ts';

/** Counted as a filter is built, since a few lines can nest one filter in itself many times over. */
interface FilterSize {
  criteria: number;
  characters: number;
}

export class Filter extends GroovyObject {
  readonly typeName = 'Filter';
  readonly criteria: Criteria;
  readonly size: FilterSize;

  constructor(criteria: Criteria, size: FilterSize) {
    super();
    if (size.criteria > Limits.criteria) {
      throw limitExceeded(`A filter may have at most ${Limits.criteria} criteria.`);
    }
    if (size.characters > ScriptLimits.textLength) {
      const limit = formatCount(ScriptLimits.textLength);
      throw limitExceeded(`The values of a filter may have at most ${limit} characters.`);
    }
    this.criteria = criteria;
    this.size = size;
  }
}

function filterOn(criterion: Criterion, values: readonly Scalar[] = []): Filter {
  let characters = criterion.fieldName.length;
  for (const value of values) characters += toText(value).length + 1;
  return new Filter(criterion, { criteria: 1, characters });
}

/** Null filters are skipped, so a logic can build its list with conditions. */
export type Filters = (Filter | null)[];
export const FILTERS: Param<Filters> = rest(nullable(instanceOf('Filter', Filter)));

function grouped(group: typeof allOf, filters: Filters): Filter {
  const parts = filters.filter((filter) => filter !== null);
  const size = { criteria: 1, characters: 0 };
  for (const part of parts) {
    size.criteria += part.size.criteria;
    size.characters += part.size.characters;
  }
  return new Filter({ ...group(), criteria: parts.map(({ criteria }) => criteria) }, size);
}

export function matchingAll(filters: Filters): Criteria {
  return grouped(allOf, filters).criteria;
}

/** From criteria as the wire spells them, such as the value of a filter input. */
export function filterFromMap(map: GroovyMap): Filter {
  const json = toJson(map);
  try {
    const criteria = readCriteria(isJsonObject(json) ? json : {});
    return new Filter(criteria, { criteria: 1, characters: toText(json).length });
  } catch (error) {
    throw error instanceof CriteriaError ? illegalArgument(error.message) : error;
  }
}

export function filterToMap({ criteria }: Filter): Value {
  return fromJson(criteria);
}

function operand(field: string, value: Value): Scalar {
  const json = toJson(value);
  if (isScalar(json) && (json !== null || value === null)) return json;
  throw illegalArgument(`The filter on "${field}" needs a single value, not ${typeNameOf(value)}.`);
}

const statics = new Members(ANY);

for (const [name, operator] of [
  ['equal', 'equals'],
  ['notEqual', 'notEqual'],
  ['lessThan', 'lessThan'],
  ['lessOrEqual', 'lessOrEqual'],
  ['greaterThan', 'greaterThan'],
  ['greaterOrEqual', 'greaterOrEqual'],
] as const) {
  statics.method(name, [TEXT, ANY], (_, fieldName, given) => {
    const value = operand(fieldName, given);
    return filterOn({ fieldName, operator, value }, [value]);
  });
}

for (const [name, operator] of [
  ['in', 'inSet'],
  ['notIn', 'notInSet'],
] as const) {
  statics.method(name, [TEXT, rest(ANY)], (_, fieldName, values) => {
    const value = values.map((each) => operand(fieldName, each));
    return filterOn({ fieldName, operator, value }, value);
  });
}

statics.method('isNull', [TEXT], (_, field) => filterOn(where.isNull(field)));
statics.method('isNotNull', [TEXT], (_, field) => filterOn(where.notNull(field)));
statics.method('and', [FILTERS], (_, filters) => grouped(allOf, filters));
statics.method('or', [FILTERS], (_, filters) => grouped(anyOf, filters));
statics.method('not', [FILTERS], (_, filters) => grouped(noneOf, filters));

export const filterClass: GroovyClass = new GroovyClass('Filter', { members: statics });
