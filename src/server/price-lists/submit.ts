import { sql } from 'kysely';
import { anyOf, where } from '../../protocol/criteria.ts';
import type { Decimal } from '../../protocol/decimal.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import { nameOfItem, obstacleToApproval } from '../../protocol/shapes/list.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { refuseIfStoodOn } from '../lists/chain.ts';
import { runHeaderLogic, storeHeaderOutputs } from '../lists/header-outputs.ts';
import { headerTable } from '../lists/header-tables.ts';
import { findItems, UNCALCULATED } from '../lists/items.ts';
import { getHeader, lockForChange, refuseIfLocked, type List } from '../lists/list.ts';
import { refuseUnlessReady } from '../lists/manage.ts';
import { pricingOf } from '../lists/pricing.ts';
import { invalid } from '../refusal.ts';
import { countRows, getRow } from '../tables/read.ts';
import { planSteps } from '../workflows/plan.ts';
import { startWorkflows } from '../workflows/start.ts';
import { priceListApprovable, toWorkflowList } from './approvable.ts';

const NOT_APPROVABLE = anyOf(
  UNCALCULATED,
  where.equals('alertType', 'CRITICAL'),
  where.isNull('resultPrice'),
);

async function refuseObstacles(context: Context, list: List): Promise<void> {
  const criteria = NOT_APPROVABLE;
  const [first] = await findItems(context, list, { criteria, limit: 1 });
  if (!first) return;
  const more = (await countRows(context, list.items, { criteria })) - 1;
  const others = more > 0 ? ` ${more} more cannot be approved either.` : '';
  throw invalid({ [first.typedId]: `${nameOfItem(first)} ${obstacleToApproval(first)}.${others}` });
}

async function keyFigures({ db }: Context, list: List): Promise<JsonObject[]> {
  const change = sql`(result_price - previous_price) / nullif(previous_price, 0)`;
  const totals = await db
    .selectFrom('list_items')
    .select([
      sql<Decimal | null>`round(avg(${change}), 6)`.as('averageChange'),
      sql<number>`count(manual_price)`.as('manualCount'),
      sql<number>`count(*) filter (where alerts <> '{}')`.as('alertCount'),
    ])
    .where('list_id', '=', list.id)
    .executeTakeFirstOrThrow();

  function figure(
    resultName: string,
    resultLabel: string,
    result: Json,
    formatType: string,
  ): JsonObject {
    return { resultName, resultLabel, result, formatType };
  }
  const { averageChange, manualCount, alertCount } = totals;
  return [
    figure('numberOfItems', 'Items', list.itemCount, 'INTEGER'),
    ...(averageChange
      ? [figure('priceChangePct', 'Average change', averageChange, 'PERCENT')]
      : []),
    figure('targetDate', 'Valid from', list.targetDate, 'DATE'),
    figure('manualCount', 'Manual prices', manualCount, 'INTEGER'),
    figure('alertCount', 'Items with alerts', alertCount, 'INTEGER'),
  ];
}

/** Locks the list and starts its workflow. With no step it is approved at once. */
export async function submitPriceList(
  outer: Context,
  list: List,
  reason: string | null,
): Promise<void> {
  refuseIfLocked(list);
  await refuseUnlessReady(outer, list);
  await refuseObstacles(outer, list);
  const headerRequests = await runHeaderLogic(list, await pricingOf(outer, list));
  const header = await getHeader(outer, list);
  const [plan] = await planSteps(outer, priceListApprovable.workflowType, [header], toWorkflowList);
  const { typedId, label } = list;
  const submission = {
    typedId,
    uniqueName: label,
    label,
    parent: null,
    reason,
    keyFigures: await keyFigures(outer, list),
    state: header,
    predecessorTypedId: list.baseTypedId,
    steps: plan?.steps ?? [],
  };

  await inTransaction(outer, async (context) => {
    if ((await lockForChange(context, list)) !== list.changeCount) {
      throw invalid({ version: `${label} changed while it was being submitted. Submit it again.` });
    }
    await storeHeaderOutputs(context, list, headerRequests);
    const userId = context.user.id;
    await context.db
      .updateTable('lists')
      .set({
        workflow_status: 'SUBMITTED',
        approval_state: 'NOT_APPROVED',
        submitted_by: userId,
        ...touchedBy(userId),
      })
      .where('id', '=', list.id)
      .execute();
    await startWorkflows(context, priceListApprovable, [submission]);
  });
}

/** Its prices stop counting, and it can be edited and submitted again. */
export function revokePriceList(outer: Context, list: List): Promise<void> {
  return inTransaction(outer, async (context) => {
    const header = await getRow(context, headerTable(context, list.type), list.id, {
      forUpdate: true,
    });
    if (header.approvalState !== 'APPROVED') {
      throw invalid({ approvalState: `${list.label} is not approved, so it cannot be revoked.` });
    }
    await refuseIfStoodOn(context, list, 'revoked');
    await priceListApprovable.conclude(context, [list.id], 'WITHDRAWN');
  });
}
