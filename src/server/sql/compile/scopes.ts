/** What the names and the calls of an expression mean in each clause. */
import { sql } from 'kysely';
import { quote } from '../../../protocol/fields.ts';
import { stringifyJson } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { sameName } from '../../analytics/definitions/fields.ts';
import { isAggregate } from '../../expressions/aggregates.ts';
import { compile, compileCall, type Scope } from '../../expressions/compile.ts';
import { commonType, fitted, type Typed } from '../../expressions/operands.ts';
import {
  contains,
  ExpressionError,
  type Expression,
  type FieldReference,
  type Operation,
} from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';
import { isSubquery, isWindowCall, type Subquery } from '../syntax.ts';
import type { Place } from './compilation.ts';
import { columnsNamed, valuesOf, type Column } from './relation.ts';
import { compileWindowCall } from './windows.ts';

/** A column of a query's FROM. */
export interface InputColumn extends Column {
  sql: Sql;
  /** The name or the alias of its table. One that USING makes of two has none. */
  qualifier: string | undefined;
  /** Set on those two, which only a qualified name still means. */
  isMerged?: boolean;
}

export interface Input {
  place: Place;
  columns: readonly InputColumn[];
}

export interface GroupKey {
  expression: Expression;
  value: Typed;
}

export function writtenName({ qualifier, name }: FieldReference): string {
  return quote(qualifier === undefined ? name : `${qualifier}.${name}`);
}

/** Those that `*` means, or with a qualifier those that `t.*` means. */
export function columnsOf(columns: readonly InputColumn[], qualifier?: string): InputColumn[] {
  if (qualifier === undefined) return columns.filter(({ isMerged }) => !isMerged);
  return columns.filter((column) => column.qualifier && sameName(column.qualifier, qualifier));
}

export function findColumn(
  columns: readonly InputColumn[],
  reference: FieldReference,
): InputColumn | undefined {
  const [column, second] = columnsNamed(columnsOf(columns, reference.qualifier), reference.name);
  if (!second) return column;
  const name = writtenName(reference);
  throw new ExpressionError(`Two tables have the column ${name}. Put its table's name before it.`);
}

/** The same for two expressions that differ only in how they spell their columns. */
export function identityOf(expression: Expression, columns: readonly InputColumn[]): string {
  if (expression.kind === 'constant') return stringifyJson(expression.value);
  if (expression.kind === 'field') {
    const column = findColumn(columns, expression);
    return column ? `#${columns.indexOf(column)}` : stringifyJson(expression);
  }
  const about = stringifyJson([
    expression.name,
    expression.distinct === true,
    isSubquery(expression) && expression.number,
    isWindowCall(expression) && expression.window,
  ]);
  return `${about}(${expression.operands.map((part) => identityOf(part, columns)).join()})`;
}

function compileSubquery({ name, operands, query }: Subquery, scope: Scope, place: Place): Typed {
  const rows = place.compileQuery(query, { ...place, outerColumn: scope.field });
  if (name === 'EXISTS') return { sql: sql`(exists (${rows.sql}))`, type: 'BOOLEAN' };
  const alias = place.compilation.newAlias();
  const [value, second] = valuesOf(rows.columns, alias);
  if (!value || second) {
    throw new ExpressionError(`This subquery must have one column, not ${rows.columns.length}.`);
  }
  const [member] = operands.map((operand) => compile(operand, scope));
  if (!member) return { sql: sql`(${rows.sql})`, type: value.type };
  const type = commonType([member, value]);
  const set = sql`select ${fitted(value, type, name)} from (${rows.sql}) as ${alias}`;
  return { sql: sql`(${fitted(member, type, name)} in (${set}))`, type: 'BOOLEAN' };
}

/** A statement feeds one result into the next, so text could double at every step. */
function tidied(name: string, { sql: value, type }: Typed): Typed {
  if (name === '||' || name === 'CONCAT') {
    return { sql: sql`logic_sql.short_text(${value}, ${sql.lit(Limits.textLength)})`, type };
  }
  // The database pads a quotient with zeros.
  return { sql: name === '/' || name === 'AVG' ? sql`trim_scale(${value})` : value, type };
}

/** `own` answers for the operations that the clause treats in a way of its own. */
function scopeWith(
  place: Place,
  field: Scope['field'],
  own: (operation: Operation) => Typed | undefined,
): Scope {
  const scope: Scope = {
    field,
    special(operation) {
      place.compilation.countParts(operation.operands.length);
      const value = own(operation);
      if (value) return value;
      if (isSubquery(operation)) return compileSubquery(operation, scope, place);
      if (!isWindowCall(operation)) return tidied(operation.name, compileCall(operation, scope));
      const call = compileWindowCall(operation, scope, place.compilation);
      return tidied(operation.window.functionName, call);
    },
  };
  return scope;
}

function anyColumn({ columns, place }: Input): Scope['field'] {
  return (reference) => findColumn(columns, reference) ?? place.outerColumn(reference);
}

/** For a clause that sees one row at a time, such as WHERE. */
export function singleRowScope(input: Input, clause: string): Scope {
  return scopeWith(input.place, anyColumn(input), (operation) => {
    if (!isAggregate(operation) && !isWindowCall(operation)) return undefined;
    throw new ExpressionError(`${operation.name} cannot stand in ${clause}.`);
  });
}

/** For what a query with no groups selects. */
export function ungroupedScope(input: Input): Scope {
  return scopeWith(input.place, anyColumn(input), () => undefined);
}

function compileAggregate(call: Operation, input: Input): Typed {
  // These repeat their operand, which would double the SQL at each level of subqueries.
  if (['MEDIAN', 'PERCENTILE'].includes(call.name) && contains(call, isSubquery)) {
    throw new ExpressionError(`${call.name} cannot take a subquery.`);
  }
  return tidied(call.name, compileCall(call, singleRowScope(input, call.name)));
}

/** Outside an aggregate, a group has a value only in what it is grouped by. */
export function groupScope(input: Input, keys: readonly GroupKey[]): Scope {
  const { columns, place } = input;
  const values = new Map(keys.map((key) => [identityOf(key.expression, columns), key.value]));
  const keyValue = (part: Expression): Typed | undefined => values.get(identityOf(part, columns));

  function field(reference: FieldReference): Typed {
    if (!findColumn(columns, reference)) return place.outerColumn(reference);
    const value = keyValue(reference);
    if (value) return value;
    throw new ExpressionError(
      `${writtenName(reference)} must stand in GROUP BY or in an aggregate.`,
    );
  }

  return scopeWith(place, field, (operation) =>
    isAggregate(operation) ? compileAggregate(operation, input) : keyValue(operation),
  );
}

export function conditionSql(condition: Expression | undefined, scope: Scope, clause: string): Sql {
  return condition ? fitted(compile(condition, scope), 'BOOLEAN', clause) : sql`true`;
}

export function rowCondition(condition: Expression | undefined, input: Input, clause: string): Sql {
  return conditionSql(condition, singleRowScope(input, clause), clause);
}
