/**
 * Rows of one day and one currency share their rate. Summing them first, and converting the sums,
 * gives the same answer in about half the time.
 */
import { sql } from 'kysely';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import { fieldsIn, type Expression } from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';
import {
  asColumn,
  columnOf,
  columnSql,
  fieldNamed,
  withExpressionsOf,
} from '../definitions/fields.ts';
import type { Deployed } from '../storage/catalogue.ts';
import { sqlNameOf, tableOf } from '../storage/ddl.ts';
import { amountSql, Conversions, isConverted, type Setting } from './conversions.ts';
import type { Needs } from './needs.ts';

/** With fewer rows to a sum, grouping twice costs more than it saves. */
const ROWS_PER_SUM = 4;

/** Whether it only adds and subtracts fields. */
function isLinear(expression: Expression): boolean {
  if (expression.kind !== 'operation') return expression.kind === 'field';
  return ['+', '-', 'NEGATIVE'].includes(expression.name) && expression.operands.every(isLinear);
}

/** At most this many, by the planner's statistics. A date's periods follow from the date. */
async function countGroups(
  { db }: Context,
  datamart: Deployed,
  keys: CollectionField[],
): Promise<number> {
  const free = keys.filter(({ functionalType }) => functionalType !== 'TIMEDIMENSION');
  const [schema, table] = sqlNameOf(datamart).split('.');
  const { rows } = await sql<{ count: number }>`
    select n_distinct as count from pg_stats
    where schemaname = ${schema} and tablename = ${table} and attname = any(${free.map(columnOf)}::text[])
  `.execute(db);
  if (rows.length < free.length) return Infinity;
  // A negative number is a share of the rows.
  return rows.reduce(
    (product, { count }) => product * (count < 0 ? -count * datamart.rowCount : Math.max(count, 1)),
    1,
  );
}

/** A query like `convertedRows` with only the columns that are needed, and `row_count`. Null where it would not pay. */
export async function dailySums(
  context: Context,
  datamart: Deployed,
  setting: Setting,
  needs: Needs,
): Promise<Sql | null> {
  if (datamart.code !== 'DM' || needs.groups.some(({ name }) => !fieldNamed(datamart, name)))
    return null;
  const opened = (expressions: Expression[]): Expression[] =>
    expressions.map((each) => withExpressionsOf(datamart, each));
  const fieldsOf = (expressions: Expression[]): CollectionField[] => [
    ...new Set(
      expressions
        .flatMap((each) => fieldsIn(each))
        .flatMap(({ name }) => fieldNamed(datamart, name) ?? []),
    ),
  ];
  const sums = opened(needs.sums);
  const [groups, figures] = [fieldsOf(opened(needs.groups)), fieldsOf(sums)];
  if (!sums.every(isLinear) || groups.some(isConverted) || !figures.every(isConverted)) return null;

  const conversions = new Conversions(datamart, setting);
  const converted = figures.map((field) =>
    asColumn(conversions.of(field, columnSql(field)), field),
  );
  const keys = datamart.fields.filter(
    (field) => groups.includes(field) || conversions.drivers.has(field.name),
  );
  if (conversions.drivers.size === 0) return null;
  if ((await countGroups(context, datamart, keys)) * ROWS_PER_SUM > datamart.rowCount) return null;

  const keyColumns = keys.map((field) => columnSql(field));
  const summed = figures.map((field) => asColumn(sql`sum(${amountSql(datamart, field)})`, field));
  // A difference leaves out the rows that lack either figure, so those are summed apart.
  const gaps = fieldsOf(sums.filter(({ kind }) => kind !== 'field')).map(
    (field) => sql`${amountSql(datamart, field)} is null`,
  );
  return sql`
    select ${sql.join([...keyColumns, ...converted])}, t.row_count from (
      select ${sql.join([...keyColumns, ...summed])}, count(*)::numeric as row_count
      from ${tableOf(datamart)} as t group by ${sql.join([...keyColumns, ...gaps])}
    ) as t ${conversions.joins}`;
}
