/** The allow-list of functions that take OVER. */
import { sql } from 'kysely';
import { runningAggregates } from '../../expressions/aggregates.ts';
import { compile, compileCall, type Scope } from '../../expressions/compile.ts';
import { commonType, fitted, typedConstant, type Typed } from '../../expressions/operands.ts';
import {
  call,
  each,
  fixed,
  inOrder,
  uniform,
  whole,
  type Signature,
} from '../../expressions/operations.ts';
import { ExpressionError, operation } from '../../expressions/syntax.ts';
import { parameter } from '../../tables/field-sql.ts';
import type { Sql } from '../../tables/table.ts';
import type { Direction, Frame, FrameEdge, WindowCall } from '../syntax.ts';
import type { Compilation } from './compilation.ts';

const NULL = typedConstant(null);

export function countSql(count: number): Sql {
  return sql`${parameter(count, 'text')}::bigint`;
}

export function sortKeySql({ sql: value, type }: Typed, direction?: Direction): Sql {
  const way = direction?.isDescending ? sql`desc` : sql`asc`;
  const nulls = direction?.nulls ? sql`nulls ${sql.raw(direction.nulls)}` : sql``;
  return sql`${type ? inOrder(value, type) : sql`null::text`} ${way} ${nulls}`;
}

/** Nothing at all where the list is empty. */
export function clauseSql(keywords: string, items: readonly Sql[]): Sql {
  return items.length > 0 ? sql`${sql.raw(keywords)} ${sql.join(items)}` : sql``;
}

function edgeSql({ side, rows }: FrameEdge): Sql {
  if (rows === 0) return sql`current row`;
  return sql`${rows === null ? sql`unbounded` : countSql(rows)} ${sql.raw(side)}`;
}

function frameSql({ unit, start, end }: Frame): Sql {
  return sql`${sql.raw(unit)} between ${edgeSql(start)} and ${edgeSql(end)}`;
}

function neighbour(name: string, over: Sql): Signature {
  return {
    arity: [1, 3],
    compile([value = NULL, distance = typedConstant(1), otherwise = NULL], subject) {
      const type = commonType([value, otherwise]);
      const rows = whole(fitted(distance, 'NUMBER', subject));
      const found = call(name)(
        fitted(value, type, subject),
        rows,
        fitted(otherwise, type, subject),
      );
      return { sql: sql`${found}${over}`, type };
    },
  };
}

function windowFunctions(over: Sql): ReadonlyMap<string, Signature> {
  const number = (value: Sql): Sql => sql`(${value}${over})::numeric`;
  return new Map([
    ...runningAggregates(over),
    ...each('row_number rank dense_rank', (name) =>
      fixed([], 'INTEGER', () => number(call(name)())),
    ),
    ...each('percent_rank cume_dist', (name) => fixed([], 'NUMBER', () => number(call(name)()))),
    ['NTILE', fixed(['NUMBER'], 'INTEGER', (count) => number(call('ntile')(whole(count))))],
    ...each('lag lead', (name) => neighbour(name, over)),
    ...each('first_value last_value', (name) =>
      uniform([1, 1], (values) => sql`${call(name)(...values)}${over}`),
    ),
  ]);
}

export function compileWindowCall(
  { operands, window }: WindowCall,
  scope: Scope,
  { inTime }: Compilation,
): Typed {
  const { functionName, argumentCount, directions, frame } = window;
  const keys = operands.slice(argumentCount).map((key) => compile(key, scope));
  const partitions = keys.splice(0, keys.length - directions.length).map((key) => key.sql);
  const order = keys.map((key, index) => sortKeySql(key, directions[index]));
  // In a frame that moves, these go through all its rows again for each row.
  const isSlow = frame && (functionName === 'MIN' || functionName === 'MAX');
  const over = sql` ${isSlow ? sql`filter (where ${inTime})` : sql``} over (
    ${clauseSql('partition by', partitions)} ${clauseSql('order by', order)}
    ${frame ? frameSql(frame) : sql``})`;

  const signature = windowFunctions(over).get(functionName);
  if (!signature) throw new ExpressionError(`There is no window function ${functionName}.`);
  return compileCall(
    operation(functionName, ...operands.slice(0, argumentCount)),
    scope,
    signature,
  );
}
