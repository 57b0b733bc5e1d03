import { sql } from 'kysely';
import { Limits } from '../../../protocol/limits.ts';
import type { Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';
import { planQuery, type AnalyticQuery } from './plan.ts';
import { analyzing } from './session.ts';

/** The id of every `size`th row of a query that is not grouped, from the first on. */
export async function batchStarts(
  context: Context,
  { query, size }: { query: AnalyticQuery; size: number },
): Promise<number[]> {
  const plan = await planQuery(context, query);
  const { rows } = await analyzing(context, ({ db }) =>
    sql<{ id: number }>`
      select id from (select t.id, row_number() over (order by t.id) - 1 as place ${plan.rows}) as t
      where place % ${size} = 0 order by id limit ${Limits.loadItems + 1}`.execute(db),
  );
  if (rows.length <= Limits.loadItems) return rows.map(({ id }) => id);
  throw new Refusal(`That makes more than ${Limits.loadItems} batches. Make them larger.`);
}
