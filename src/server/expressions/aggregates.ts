/** The allow-list of functions that work on the rows of a group. */
import { sql } from 'kysely';
import { Decimal } from '../../protocol/decimal.ts';
import type { Sql } from '../tables/table.ts';
import { familyOf } from './operands.ts';
import { fixed, inOrder, uniform, type Signature } from './operations.ts';
import { contains, ExpressionError, type Expression } from './syntax.ts';

function extreme(name: 'min' | 'max', over: Sql): Signature {
  return uniform([1, 1], ([value = sql`null`], type) => {
    if (type === 'BOOLEAN')
      return sql`${sql.raw(name === 'min' ? 'bool_and' : 'bool_or')}(${value})${over}`;
    const result = sql`${sql.raw(name)}(${inOrder(value, type)})${over}`;
    return familyOf(type) === 'TEXT' ? sql`(${result} collate "default")` : result;
  });
}

/** Halfway between the nearest values from below and above. Interpolating would go through floats. */
function percentileSql(value: Sql, share: Decimal): Sql {
  const [below, above] = [share, Decimal.ONE.minus(share)].map((part) => sql.lit(part.toNumber()));
  return sql`((percentile_disc(${below}) within group (order by ${value})
    + percentile_disc(${above}) within group (order by ${value} desc)) * 0.5)`;
}

function percentile(share: Decimal): Signature {
  return fixed(['NUMBER'], 'AS FIRST', (value) => percentileSql(value, share));
}

const anyPercentile: Signature = {
  arity: [2, 2],
  compile(operands, name) {
    const share = operands[1]?.constant;
    if (!(share instanceof Decimal) || share.compare(Decimal.ONE) > 0) {
      throw new ExpressionError(`${name} takes a share from 0 to 1, as in ${name}(Price, 0.25).`);
    }
    return percentile(share).compile(operands.slice(0, 1), name);
  },
};

const countDistinct = uniform(
  [1, 1],
  ([value]) => sql`count(distinct ${value})::numeric`,
  'INTEGER',
);

/** Those that can also work on a window, which `over` then names. */
export function runningAggregates(over: Sql): [string, Signature][] {
  const ofNumbers = (name: string, gives: 'NUMBER' | 'AS FIRST' = 'AS FIRST'): Signature =>
    fixed(['NUMBER'], gives, (value) => sql`${sql.raw(name)}(${value})${over}`);
  return [
    ['SUM', ofNumbers('sum')],
    ['AVG', ofNumbers('avg')],
    ['STDDEV', ofNumbers('stddev_samp')],
    ['VARIANCE', ofNumbers('var_samp', 'NUMBER')],
    ['MIN', extreme('min', over)],
    ['MAX', extreme('max', over)],
    [
      'COUNT',
      uniform([0, 1], ([value = sql`*`]) => sql`(count(${value})${over})::numeric`, 'INTEGER'),
    ],
  ];
}

function ranked(name: string): Signature {
  return fixed(
    ['NUMBER', 'NUMBER'],
    'AS FIRST',
    (value, share) =>
      sql`(${sql.raw(name)}(${share}::float8) within group (order by ${value}))::numeric`,
  );
}

export const AGGREGATES: ReadonlyMap<string, Signature> = new Map([
  ...runningAggregates(sql``),
  ['MEDIAN', percentile(Decimal.from('0.5'))],
  ['PERCENTILE', anyPercentile],
  ['PERCENTILE_CONT', ranked('percentile_cont')],
  ['PERCENTILE_DISC', ranked('percentile_disc')],
  ['COUNTDISTINCT', countDistinct],
]);

export function isAggregate(expression: Expression): boolean {
  return expression.kind === 'operation' && AGGREGATES.has(expression.name);
}

export function holdsAggregate(expression: Expression): boolean {
  return contains(expression, isAggregate);
}
