/** FROM with its joins. Every table and every join looks at the clock for each row that it gives. */
import { sql } from 'kysely';
import { quote } from '../../../protocol/fields.ts';
import { commonType, fitted } from '../../expressions/operands.ts';
import { ExpressionError } from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';
import type { FromItem, Join, JoinChain } from '../syntax.ts';
import type { Place } from './compilation.ts';
import { columnId, refuseRepeated, relationNamed, type Column, type Rows } from './relation.ts';
import { findColumn, rowCondition, type InputColumn } from './scopes.ts';

export interface From {
  sql: Sql;
  columns: InputColumn[];
}

export function inputColumns(
  columns: readonly Column[],
  qualifier: string,
  alias: Sql,
): InputColumn[] {
  return columns.map((column, index) => ({
    ...column,
    qualifier,
    sql: sql`${alias}.${columnId(index)}`,
  }));
}

/** The OFFSET keeps the planner from pasting its expressions into each place that uses them. */
function fenced({ sql: query, columns }: Rows): Rows {
  return { sql: sql`(select * from (${query}) as t offset 0)`, columns };
}

function nameOf(item: FromItem): string | undefined {
  return item.alias ?? ('name' in item ? item.name : undefined);
}

function compileItem(item: FromItem, place: Place): From {
  const { compilation, relations } = place;
  compilation.countTable();
  const qualifier = nameOf(item) ?? `subquery ${compilation.tablesRead}`;
  const rows =
    'name' in item
      ? relationNamed(relations, item.name)
      : fenced(place.compileQuery(item.query, place));
  const alias = compilation.newAlias();
  return {
    sql: sql`(select * from ${rows.sql} as t where ${compilation.inTime}) as ${alias}`,
    columns: inputColumns(rows.columns, qualifier, alias),
  };
}

function sharedColumn({ columns }: From, name: string): InputColumn {
  const column = findColumn(columns, { kind: 'field', name });
  if (!column) throw new ExpressionError(`USING needs the column ${quote(name)} on both sides.`);
  return column;
}

/** The conditions of USING, and the join's columns with each pair as one. */
function merge(left: From, right: From, names: readonly string[]): [Sql[], InputColumn[]] {
  refuseRepeated(names, 'column');
  const pairs = names.map((name) => {
    const sides = [sharedColumn(left, name), sharedColumn(right, name)];
    const type = commonType(sides);
    return { name, sides, type, values: sides.map((side) => fitted(side, type, 'USING')) };
  });
  const merged = pairs.map(({ name, type, values }) => ({
    name,
    type,
    qualifier: undefined,
    sql: sql`coalesce(${sql.join(values)})`,
  }));
  const others = [...left.columns, ...right.columns].map((column) =>
    pairs.some(({ sides }) => sides.includes(column)) ? { ...column, isMerged: true } : column,
  );
  return [pairs.map(({ values }) => sql.join(values, sql` = `)), [...merged, ...others]];
}

function compileJoin(left: From, { kind, item, on, using = [] }: Join, place: Place): From {
  const right = compileItem(item, place);
  const [equalities, columns] = merge(left, right, using);
  const condition = rowCondition(on, { place, columns }, 'ON');
  const all = sql.join([...equalities, condition, place.compilation.inTime], sql` and `);
  return { sql: sql`${left.sql} ${sql.raw(kind)} join ${right.sql} on ${all}`, columns };
}

function compileChain({ first, joins }: JoinChain, place: Place): From {
  let from = compileItem(first, place);
  for (const join of joins) from = compileJoin(from, join, place);
  return from;
}

/** With no table there is one row, which has no columns. */
export function compileFrom(chains: readonly JoinChain[], place: Place): From {
  const items = chains.flatMap(({ first, joins }) => [first, ...joins.map(({ item }) => item)]);
  refuseRepeated(
    items.flatMap((item) => nameOf(item) ?? []),
    'table',
  );
  const [first, ...others] = chains.map((chain) => compileChain(chain, place));
  if (!first) return { sql: sql`(select) as ${place.compilation.newAlias()}`, columns: [] };
  return {
    sql: sql.join(
      [first.sql, ...others.map((other) => sql`join ${other.sql} on ${place.compilation.inTime}`)],
      sql` `,
    ),
    columns: [first, ...others].flatMap(({ columns }) => columns),
  };
}
