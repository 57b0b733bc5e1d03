/** Periods and groups of products or customers as filters on a datamart. */
import {
  ANY,
  append,
  fromJson,
  GroovyObject,
  illegalArgument,
  instanceOf,
  Members,
  nullable,
  rest,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { MASTER_KEY_FIELDS } from '../../../../protocol/analytics/collections.ts';
import { CUSTOMERS, PRODUCTS } from '../../../../protocol/master-types.ts';
import { pagedRows, queryOn } from '../../run/data-cache.ts';
import type { ItemState } from '../../run/item-state.ts';
import { Filter, OPERATORS } from '../filter/filter.ts';
import { allFilters } from '../filters.ts';
import { groupIn } from '../inputs/groups.ts';
import { periodNamed, TimePeriod } from './calendar.ts';

/** It names the group's members, since a datamart need not have the fields that define the group. */
function groupFilter({ run }: ItemState, given: Value): Filter | null {
  const group = groupIn(given);
  const criteria = group.asFilter()?.toCriteria();
  if (!criteria) return null;
  const isOfProducts = group.noun === 'product';
  const { typeCode, key } = isOfProducts ? PRODUCTS : CUSTOMERS;
  const query = { ...queryOn({ typeCode }, criteria), fields: [key.name] };
  const keys = Array.from(pagedRows(run.data, query), (row) => fromJson(row[key.name]));
  return new Filter(OPERATORS.in, MASTER_KEY_FIELDS[isOfProducts ? 'P' : 'C'], keys);
}

/** A row is in it if it lies in any of its periods and meets all else. */
export class Slice extends GroovyObject {
  readonly typeName = 'DataSlice';
  readonly periods: TimePeriod[] = [];
  readonly filters: Filter[] = [];
  dateField: string | null;
  private readonly state: ItemState;

  constructor(state: ItemState, dateField: string | null) {
    super();
    this.state = state;
    this.dateField = dateField;
  }

  override get members(): MemberTable {
    return sliceMembers;
  }

  include(parts: readonly Value[]): this {
    for (const part of parts) {
      if (part instanceof TimePeriod) append(this.periods, part);
      else if (typeof part === 'string') append(this.periods, periodNamed(part));
      else append(this.filters, datamartFilter(this.state, part));
    }
    return this;
  }

  asFilter(): Filter {
    const { periods, dateField, filters } = this;
    if (periods.length === 0) return allFilters([...filters]);
    if (dateField === null) throw illegalArgument('A slice with a period needs a date field.');
    const inPeriods = periods.map((period) => period.asFilter(dateField));
    return allFilters([...filters, new Filter(OPERATORS.or, null, inPeriods)]);
  }
}

/** Nothing, and a group that names nothing, let every row through. */
export function datamartFilter(state: ItemState, given: Value): Filter {
  if (given instanceof Filter) return given;
  if (given instanceof Slice) return given.asFilter();
  return (given === null ? null : groupFilter(state, given)) ?? allFilters([]);
}

export const sliceMembers: Members<Slice> = new Members(instanceOf('DataSlice', Slice));

sliceMembers.method('include', [TEXT, ANY], (slice, field, value) =>
  slice.include([new Filter(OPERATORS.equal, field, value)]),
);
sliceMembers.method('include', [rest(ANY)], (slice, parts) => slice.include(parts));
sliceMembers.chainable(
  'setDateFieldName',
  [nullable(TEXT)],
  (slice, name) => (slice.dateField = name),
);
sliceMembers.method('getDateFieldName', [], ({ dateField }) => dateField);
