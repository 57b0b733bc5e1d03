/** Which of the items that a filter matches an action can take, worked out in SQL for any number. */
import { sql } from 'kysely';
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import {
  meetingAll,
  REQUIREMENTS,
  type GridActionCount,
  type GridActionOrder,
  type Requirement,
} from '../../protocol/shapes/grid-action.ts';
import type { Context } from '../context.ts';
import { ofOpenWorkflow } from '../lists/item-tables.ts';
import type { List } from '../lists/list.ts';
import { criteriaSql } from '../tables/criteria-sql.ts';
import { filterOf } from '../tables/fetch.ts';
import { tableSql } from '../tables/field-sql.ts';
import { whereSql } from '../tables/read.ts';
import { derived, type Table } from '../tables/table.ts';

const WORKFLOW_FIELDS = [
  derived('currentStepId', 'text', ofOpenWorkflow(sql`t.current_step_id`)),
  derived('workflowTurn', 'integer', ofOpenWorkflow(sql`t.turn`)),
];

export interface ActionScope {
  /** The grid's items, each with the step that it waits at. */
  table: Table;
  chosen: Criteria;
  requirements: readonly Requirement[];
  /** The chosen items that meet the requirements. */
  ready: Criteria;
}

export function scopeOf({ items }: List, order: GridActionOrder): ActionScope {
  const { action, filterCriteria, seenUpTo } = order;
  const requirements = [...REQUIREMENTS[action]];
  if (seenUpTo !== null && action !== 'SUBMIT' && action !== 'REJECT') {
    requirements.push({
      criteria: where.compare('workflowTurn', 'lessOrEqual', seenUpTo),
      otherwise: 'was submitted or passed on after you looked',
    });
  }
  const added = WORKFLOW_FIELDS.map((field) => [field.name, field] as const);
  const table = { ...items, fields: new Map([...items.fields, ...added]) };
  const chosen = filterOf(filterCriteria);
  return { table, chosen, requirements, ready: allOf(chosen, meetingAll(requirements)) };
}

/** Whatever comes up for a decision in this grid from now on has a higher turn. */
export async function latestTurn({ db }: Context, grid: List): Promise<number> {
  // A submit holds the grid's row, so this waits for one that has drawn its turns and not committed.
  await db.selectFrom('lists').select('id').where('id', '=', grid.id).forShare().execute();
  const { turn } = await db
    .selectFrom('workflows')
    .select(sql<number>`coalesce(max(turn), 0)`.as('turn'))
    .where('parent_typed_id', '=', grid.typedId)
    .executeTakeFirstOrThrow();
  return turn;
}

/** An item is left out for the first requirement that it does not meet. */
export async function countScope(
  { db }: Context,
  { table, chosen, requirements }: ActionScope,
): Promise<Omit<GridActionCount, 'seenUpTo'>> {
  const reasons = requirements.map(
    ({ criteria, otherwise }) =>
      sql`when (${criteriaSql(table, criteria)}) is not true then ${otherwise}::text`,
  );
  const { rows } = await sql<{ reason: string | null; count: number; firstItem: string }>`
    select case ${sql.join(reasons, sql` `)} end as reason, count(*),
      min(concat_ws(' / ', t.sku, nullif(t.key2, ''))) as "firstItem"
    from ${tableSql(table)} where ${whereSql(table, chosen)} group by 1 order by 2 desc, 1
  `.execute(db);
  return {
    readyCount: rows.find(({ reason }) => reason === null)?.count ?? 0,
    leftOut: rows.flatMap(({ reason, ...rest }) => (reason === null ? [] : [{ reason, ...rest }])),
  };
}
