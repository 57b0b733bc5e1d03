import {
  ANY,
  GroovyClass,
  GroovyObject,
  illegalArgument,
  instanceOf,
  limitExceeded,
  Members,
  nullable,
  rest,
  TEXT,
  toJson,
  typeNameOf,
  type Param,
  type Value,
} from '../../../logic/index.ts';
import { allOf, anyOf, noneOf, where, type Criteria } from '../../../protocol/criteria.ts';
import { isScalar, type Scalar } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';

export class Filter extends GroovyObject {
  readonly typeName = 'Filter';
  readonly criteria: Criteria;
  /** The number of criteria, groups included. */
  readonly size: number;

  constructor(criteria: Criteria, size = 1) {
    super();
    if (size > Limits.criteria) {
      throw limitExceeded(`A filter may have at most ${Limits.criteria} criteria.`);
    }
    this.criteria = criteria;
    this.size = size;
  }
}

/** Null filters are skipped, so a logic can build its list with conditions. */
export type Filters = (Filter | null)[];
export const FILTERS: Param<Filters> = rest(nullable(instanceOf('Filter', Filter)));

function grouped(group: typeof allOf, filters: Filters): Filter {
  const parts = filters.filter((filter) => filter !== null);
  const size = parts.reduce((total, part) => total + part.size, 1);
  return new Filter({ ...group(), criteria: parts.map(({ criteria }) => criteria) }, size);
}

export function matchingAll(filters: Filters): Criteria {
  return grouped(allOf, filters).criteria;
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
  statics.method(
    name,
    [TEXT, ANY],
    (_, fieldName, value) => new Filter({ fieldName, operator, value: operand(fieldName, value) }),
  );
}

for (const [name, operator] of [
  ['in', 'inSet'],
  ['notIn', 'notInSet'],
] as const) {
  statics.method(name, [TEXT, rest(ANY)], (_, fieldName, values) => {
    const value = values.map((each) => operand(fieldName, each));
    return new Filter({ fieldName, operator, value });
  });
}

statics.method('isNull', [TEXT], (_, field) => new Filter(where.isNull(field)));
statics.method('isNotNull', [TEXT], (_, field) => new Filter(where.notNull(field)));
statics.method('and', [FILTERS], (_, filters) => grouped(allOf, filters));
statics.method('or', [FILTERS], (_, filters) => grouped(anyOf, filters));
statics.method('not', [FILTERS], (_, filters) => grouped(noneOf, filters));

export const filterClass: GroovyClass = new GroovyClass('Filter', { members: statics });
