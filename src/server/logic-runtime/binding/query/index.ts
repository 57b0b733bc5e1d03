/** `api.queryApi()`: pipelines over master data, parameter tables and datamarts. */
import {
  ANY,
  COLLECTION,
  illegalArgument,
  nullable,
  optional,
  rest,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { toCalendarDate } from '../../../../protocol/dates.ts';
import { toText } from '../../../../protocol/json.ts';
import type { ItemState } from '../../run/item-state.ts';
import { Handle, handleMembers } from '../handle.ts';
import { labelsOf } from '../rows.ts';
import { conditionsIn } from './conditions.ts';
import {
  aggregation,
  EXPRESSION,
  expressionMembers,
  expressionOf,
  junction,
  negation,
  operation,
  type Expression,
} from './expressions.ts';
import { fieldsIn, sourceRows } from './reading.ts';
import { SqlPipeline } from './sql-pipeline.ts';
import { namesOf, Order, selectionsIn, Stage, stageMembers } from './stages.ts';
import { TABLE, tableMembers, tablesMembers, type QueryTable } from './tables.ts';

const exprs = handleMembers();

exprs.method('and', [rest(ANY)], (_, operands) => junction('and', operands));
exprs.method('or', [rest(ANY)], (_, operands) => junction('or', operands));
exprs.method('not', [ANY], (_, operand) => negation(operand));
exprs.method(['string', 'integer', 'bigDecimal', 'bool', 'dateTime'], [ANY], (_, value) =>
  expressionOf(value),
);
exprs.method('dateOnly', [ANY], (_, value) => {
  const { shape } = expressionOf(value);
  if (shape.kind !== 'constant')
    return operation('dateOnly', [value], ([each]) => toCalendarDate(each));
  const date = toCalendarDate(shape.value);
  if (date === null && value !== null)
    throw illegalArgument(`"${toText(shape.value)}" is not a date.`);
  return expressionOf(date);
});
exprs.method('coalesce', [rest(ANY)], (_, operands) =>
  operation('coalesce', operands, (values) => values.find((value) => value !== null) ?? null),
);
for (const name of ['sum', 'avg', 'min', 'max', 'countDistinct']) {
  exprs.method(name, [EXPRESSION], (_, operand) => aggregation(name.toUpperCase(), operand));
}
exprs.method('countNonNull', [EXPRESSION], (_, operand) => aggregation('COUNT', operand));
exprs.method('count', [], () => aggregation('COUNT', 1));

const orders = handleMembers();

for (const [direction, values] of Object.entries({ asc: 1, desc: -1 })) {
  for (const [place, nulls] of Object.entries({ First: -1, Last: 1 })) {
    orders.method(
      `${direction}Nulls${place}`,
      [EXPRESSION],
      (_, expression) => new Order(expression, { values, nulls }),
    );
  }
}

/** Attributes go by their labels. */
function allColumns(table: QueryTable): Value {
  const labels = labelsOf(table.fieldNames);
  return [...new Set(table.fieldNames.values())].map((field) =>
    table.property(field.startsWith('attribute') ? (labels.get(field) ?? field) : field),
  );
}

function source(
  state: ItemState,
  table: QueryTable,
  columns: Value,
  condition: Expression | null,
): Stage {
  const selections = selectionsIn(columns);
  if (table.analytic) {
    fieldsIn(
      [...selections.map(({ expression }) => expression), ...conditionsIn(condition)],
      table,
    );
    return Stage.of(state, SqlPipeline.from(table.analytic, selections, condition));
  }
  return new Stage(state, namesOf(selections), () =>
    sourceRows(state, { table, selections, condition }),
  );
}

const queries = handleMembers();
const CONDITION = optional(nullable(EXPRESSION));

queries.method('tables', [], ({ state }) => new Handle('Tables', tablesMembers, state));
queries.method('exprs', [], ({ state }) => new Handle('Exprs', exprs, state));
queries.method('orders', [], ({ state }) => new Handle('Orders', orders, state));
queries.method(
  'source',
  [TABLE, COLLECTION, CONDITION],
  ({ state }, table, columns, condition = null) => source(state, table, columns, condition),
);
queries.method('source', [TABLE, CONDITION], ({ state }, table, condition = null) =>
  source(state, table, allColumns(table), condition),
);

export const QUERY_OBJECTS: Record<string, MemberTable> = {
  QueryApi: queries,
  Tables: tablesMembers,
  QueryTable: tableMembers,
  Exprs: exprs,
  Expression: expressionMembers,
  Orders: orders,
  PipelineStage: stageMembers,
};

const api = handleMembers();

api.method('queryApi', [], ({ state }) => new Handle('QueryApi', queries, state));

export { api as queryApi };
