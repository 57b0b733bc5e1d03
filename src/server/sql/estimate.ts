/** Refuses at once what would only run out of time. */
import { sql } from 'kysely';
import * as z from 'zod';
import { formatCount } from '../../logic/index.ts';
import { Limits } from '../../protocol/limits.ts';
import type { Database } from '../db/database.ts';
import { Refusal } from '../refusal.ts';
import type { Sql } from '../tables/table.ts';

const stepSchema = z.object({
  'Node Type': z.string(),
  'Parent Relationship': z.string().optional(),
  'Plan Rows': z.number(),
  get Plans() {
    return z.array(stepSchema).optional();
  },
});
type Step = z.output<typeof stepSchema>;

const answerSchema = z.object({ 'QUERY PLAN': z.array(z.object({ Plan: stepSchema })) });

/** The most pairs of rows that any one join compares. Only a nested loop compares each with each. */
function mostPairs({ 'Node Type': type, Plans: inputs = [] }: Step): number {
  const rowsOf = (side: string): number =>
    inputs.find((input) => input['Parent Relationship'] === side)?.['Plan Rows'] ?? 0;
  const own = type === 'Nested Loop' ? rowsOf('Outer') * rowsOf('Inner') : 0;
  return Math.max(own, ...inputs.map(mostPairs));
}

export async function refuseVastJoin(db: Database, statement: Sql): Promise<void> {
  const { rows } = await sql`explain (format json) ${statement}`.execute(db);
  const steps = answerSchema.parse(rows[0])['QUERY PLAN'];
  if (steps.every(({ Plan }) => mostPairs(Plan) <= Limits.sqlRowPairs)) return;
  throw new Refusal(
    `A join would compare more than ${formatCount(Limits.sqlRowPairs)} pairs of rows. ` +
      'Join on equal columns, or filter its tables.',
  );
}
