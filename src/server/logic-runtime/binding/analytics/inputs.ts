/** Inputs that ask for a value of a dimension, or for a filter on a datamart. */
import {
  display,
  fromJson,
  GroovyMap,
  illegalArgument,
  isCollection,
  toList,
  typeNameOf,
  type Value,
} from '../../../../logic/index.ts';
import { where } from '../../../../protocol/criteria.ts';
import type { ItemState } from '../../run/item-state.ts';
import { logicQuerySchema, SERVICES } from '../../services.ts';
import { Filter, OPERATORS } from '../filter/filter.ts';
import { allFilters, filterToMap } from '../filters.ts';
import { KINDS } from '../inputs/kinds.ts';
import { LISTED_KEYS } from '../inputs/lookup.ts';
import { Parameter } from '../inputs/parameter.ts';
import { quotedName, type AnalyticTable, type Column } from './tables.ts';

/** Few values come with the input, so that its user needs no right to query. More are searched. */
function valuesOf({ run }: ItemState, { table, field }: Column): Value[] {
  const query = logicQuerySchema.parse({
    datamart: table.reference,
    projections: { value: quotedName(field.name) },
    filter: where.notNull(field.name),
  });
  const { rows } = run.data.recall(SERVICES.analyticQuery, {
    query,
    startRow: 0,
    rowCount: LISTED_KEYS + 1,
  });
  return rows.length > LISTED_KEYS ? [] : rows.map(({ value }) => fromJson(value));
}

export function newDimensionFilter(state: ItemState, name: string, column: Column): Parameter {
  return new Parameter(state, KINDS.DmFilter, name)
    .configure({ source: column.table.reference, fieldName: column.field.name })
    .setOptions(state.isInputGeneration ? valuesOf(state, column) : []);
}

/** A list says which fields are offered, a map what the filter starts as, and a filter which rows' values. */
export function newDatamartFilterBuilder(
  state: ItemState,
  name: string,
  table: AnalyticTable,
  settings: readonly Value[],
): Parameter {
  const input = new Parameter(state, KINDS.DmFilterBuilder, name).configure({
    source: table.reference,
  });
  const fieldName = (given: Value): string => table.column(display(given)).field.name;
  for (const setting of settings) {
    if (setting instanceof Filter) {
      input.set({ filter: filterToMap(setting) });
    } else if (setting instanceof GroovyMap) {
      const filters = [...setting.entries()].map(
        ([field, value]) => new Filter(OPERATORS.equal, fieldName(field), value),
      );
      input.set({ value: filterToMap(allFilters(filters)) });
    } else if (isCollection(setting)) {
      input.configure({ columns: toList(setting).map(fieldName) });
    } else if (setting !== null) {
      throw illegalArgument(
        `A filter input takes a list, a map or a filter, not ${typeNameOf(setting)}.`,
      );
    }
  }
  return input;
}
