/** One SELECT. */
import { sql } from 'kysely';
import { quote } from '../../../protocol/fields.ts';
import { Limits } from '../../../protocol/limits.ts';
import { sameName } from '../../analytics/definitions/fields.ts';
import { holdsAggregate } from '../../expressions/aggregates.ts';
import { compile, type Scope } from '../../expressions/compile.ts';
import {
  expand,
  ExpressionError,
  fieldsIn,
  type Expression,
  type FieldReference,
} from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';
import { countIn } from '../parse/clauses.ts';
import { isWindowCall, type Select, type SelectItem } from '../syntax.ts';
import type { Place } from './compilation.ts';
import { compileFrom } from './from.ts';
import { columnId, selectList, withUniqueNames, type Rows } from './relation.ts';
import {
  columnsOf,
  conditionSql,
  findColumn,
  groupScope,
  identityOf,
  rowCondition,
  singleRowScope,
  ungroupedScope,
  type Input,
} from './scopes.ts';

interface Output {
  name: string;
  expression: Expression;
}

export interface Sortable extends Rows {
  /** How many of its columns were asked for. Those after them are only sorted by. */
  shownCount: number;
  /** The column of each sort key. */
  sortedBy: number[];
}

interface Grouping {
  scope: Scope;
  /** What it adds to FROM, and what follows WHERE. */
  join: Sql;
  clauses: Sql;
}

function defaultName(expression: Expression, index: number): string {
  if (expression.kind === 'field') return expression.name;
  const own = expression.kind === 'operation' ? expression.name : '';
  const name = isWindowCall(expression) ? expression.window.functionName : own;
  return /^\w+$/.test(name) && name !== 'SELECT' ? name.toLowerCase() : `column${index + 1}`;
}

function outputsOf(item: SelectItem, index: number, { columns, place }: Input): Output[] {
  if (item.kind === 'value') {
    return [
      { name: item.alias ?? defaultName(item.expression, index), expression: item.expression },
    ];
  }
  const all = columnsOf(columns, item.qualifier);
  if (all.length === 0)
    throw new ExpressionError(`FROM has no table ${quote(item.qualifier ?? '*')}.`);
  place.compilation.countParts(all.length);
  return all.map(({ name, qualifier }) => ({
    name,
    expression: { kind: 'field', name, qualifier },
  }));
}

/** The place of the column that a sort key or a group key names by its number or by its name. */
export function outputIndex(
  key: Expression,
  outputs: readonly { name: string }[],
): number | undefined {
  if (key.kind === 'constant') {
    const number = countIn(key) ?? 0;
    if (number >= 1 && number <= outputs.length) return number - 1;
    throw new ExpressionError(`There is no column number ${quote(key.value)} to sort or group by.`);
  }
  if (key.kind !== 'field' || key.qualifier !== undefined) return undefined;
  const index = outputs.findIndex(({ name }) => sameName(name, key.name));
  return index < 0 ? undefined : index;
}

/** An alias may stand for its expression wherever no column has that name. */
function withoutAliases(
  expression: Expression,
  outputs: readonly Output[],
  input: Input,
): Expression {
  const inOutputs = new Set(outputs.flatMap((output) => fieldsIn(output.expression)));
  const selected = (reference: FieldReference): Expression | undefined =>
    inOutputs.has(reference) || findColumn(input.columns, reference)
      ? undefined
      : outputs[outputIndex(reference, outputs) ?? -1]?.expression;
  return expand(expression, selected);
}

/**
 * The database takes two parameters for different values, and so would not know `ROUND(x, 2)` again.
 * A key that is worked out therefore becomes a column first.
 */
function groupingOf(
  keys: readonly Expression[],
  having: Expression | undefined,
  input: Input,
): Grouping {
  const alias = input.place.compilation.newAlias();
  const rowScope = singleRowScope(input, 'GROUP BY');
  const computed: Sql[] = [];
  const groups = keys.map((expression) => {
    const { sql: value, type } = compile(expression, rowScope);
    const isStored = expression.kind === 'field' && findColumn(input.columns, expression);
    const column = isStored ? value : sql`${alias}.${columnId(computed.push(value) - 1)}`;
    return { expression, value: { sql: column, type } };
  });
  const scope = groupScope(input, groups);
  return {
    scope,
    join: computed.length > 0 ? sql`, lateral (select ${selectList(computed)}) as ${alias}` : sql``,
    clauses: sql`
      group by ${groups.length > 0 ? sql.join(groups.map(({ value }) => value.sql)) : sql`()`}
      having ${conditionSql(having, scope, 'HAVING')}`,
  };
}

/** The column of each sort key. One that is not selected is added to `outputs`. */
function placeSortKeys(keys: readonly Expression[], outputs: Output[], input: Input): number[] {
  const shown = [...outputs];
  const identities =
    keys.length > 0 ? shown.map((each) => identityOf(each.expression, input.columns)) : [];
  return keys.map((key) => {
    const named = outputIndex(key, shown);
    if (named !== undefined) return named;
    const expression = withoutAliases(key, shown, input);
    const same = identities.indexOf(identityOf(expression, input.columns));
    return same >= 0 ? same : outputs.push({ name: '', expression }) - 1;
  });
}

export function compileSelect(
  select: Select,
  sortKeys: readonly Expression[],
  place: Place,
): Sortable {
  const from = compileFrom(select.from, place);
  const input = { place, columns: from.columns };
  const shown = select.items.flatMap((item, index) => outputsOf(item, index, input));
  place.compilation.countParts(select.items.length + select.groupBy.length + sortKeys.length);
  if (shown.length + sortKeys.length > Limits.projections) {
    throw new ExpressionError(`A query may select and sort by ${Limits.projections} columns.`);
  }
  const outputs = [...shown];
  const sortedBy = placeSortKeys(sortKeys, outputs, input);
  if (select.distinct && outputs.length > shown.length) {
    throw new ExpressionError('With DISTINCT, ORDER BY can only name what is selected.');
  }

  const groupKeys = select.groupBy.map((key) => {
    const numbered = key.kind === 'constant' ? shown[outputIndex(key, shown) ?? -1] : undefined;
    return numbered?.expression ?? withoutAliases(key, shown, input);
  });
  const having = select.having && withoutAliases(select.having, shown, input);
  const isGrouped =
    groupKeys.length > 0 || having || outputs.some(({ expression }) => holdsAggregate(expression));
  const { scope, join, clauses } = isGrouped
    ? groupingOf(groupKeys, having, input)
    : { scope: ungroupedScope(input), join: sql``, clauses: sql`` };

  const values = outputs.map(({ name, expression }) => ({ ...compile(expression, scope), name }));
  return {
    sql: sql`
      select ${select.distinct ? sql`distinct` : sql``} ${selectList(values.map((each) => each.sql))}
      from ${from.sql} ${join} where ${rowCondition(select.where, input, 'WHERE')} ${clauses}`,
    columns: withUniqueNames(values.map(({ name, type }) => ({ name, type }))),
    shownCount: shown.length,
    sortedBy,
  };
}
