import { sql } from 'kysely';
import type { Json, JsonObject } from '../../protocol/json.ts';
import { nameOfItem, type ListItem } from '../../protocol/shapes/list.ts';
import { obstacleToReject, obstacleToSubmit } from '../../protocol/shapes/price-grid.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { reportGridItems } from '../lists/item-tables.ts';
import { getItems } from '../lists/items.ts';
import { lockForChange, type List } from '../lists/list.ts';
import { pricingOf, resultElementOf } from '../lists/pricing.ts';
import { refuseIfAny } from '../refusal.ts';
import { planSteps } from '../workflows/plan.ts';
import { startWorkflows, type Submission } from '../workflows/start.ts';
import { gridItemApprovable, stateOfItem, toWorkflowItem } from './approvable.ts';

function refuseObstacles(items: ListItem[], obstacleOf: (item: ListItem) => string | null): void {
  const problems = items.flatMap((item) => {
    const obstacle = obstacleOf(item);
    return obstacle ? [[item.typedId, `${nameOfItem(item)} ${obstacle}.`] as const] : [];
  });
  refuseIfAny(Object.fromEntries(problems));
}

function keyFigures(grid: List, resultElement: string, item: ListItem): JsonObject[] {
  function figure(
    name: string,
    label: string | null,
    result: Json | undefined,
    formatType: string | null,
  ): JsonObject {
    const suffix = formatType === 'MONEY' ? item.currency : null;
    return { resultName: name, resultLabel: label, result: result ?? null, formatType, suffix };
  }

  const isManual = item.manualResultPrice !== null;
  const others = grid.columns.filter(({ elementName }) => elementName !== resultElement);
  return [
    {
      ...figure('resultPrice', 'Proposed price', item.resultPrice, 'MONEY'),
      ...(item.alerts[resultElement] ?? item.alerts.resultPrice),
      overridden: isManual,
    },
    figure('activePrice', 'Price before', item.activePrice, 'MONEY'),
    figure('priceChangePct', 'Change', item.priceChangePct, 'PERCENT'),
    ...(isManual
      ? [figure('calculatedResultPrice', 'Calculated price', item.calculatedResultPrice, 'MONEY')]
      : []),
    ...others.map(({ elementName, title, fieldName, formatType }) => ({
      ...figure(elementName, title, item[fieldName], formatType),
      ...item.alerts[elementName],
      warnings: item.warnings[elementName],
    })),
  ];
}

/** Runs the workflow logic, so call it outside a transaction. An item's own comment is put before `reason`. */
export async function planSubmissions(
  context: Context,
  grid: List,
  items: ListItem[],
  reason: string | null = null,
): Promise<Submission[]> {
  const pricing = await pricingOf(context, grid);
  const { standard } = pricing.logics;
  const resultElement =
    grid.configuration.resultElementName ?? (standard && resultElementOf(pricing, standard)) ?? '';
  const { workflowType } = gridItemApprovable;
  const plans = await planSteps(context, workflowType, items, (item) => toWorkflowItem(grid, item));
  return plans.map(({ item, steps }) => ({
    typedId: item.typedId,
    uniqueName: item.sku,
    label: [nameOfItem(item), item.label].filter(Boolean).join(' · '),
    parent: grid,
    reason: [item.comment, reason].filter(Boolean).join('\n') || null,
    keyFigures: keyFigures(grid, resultElement, item),
    state: stateOfItem(grid, item),
    steps,
  }));
}

/** Call it with the grid locked, for items that have not changed since they were planned. */
export async function storeSubmissions(context: Context, submissions: Submission[]): Promise<void> {
  await context.db
    .updateTable('list_items')
    .set({
      workflow_status: 'SUBMITTED',
      approval_state: 'NOT_APPROVED',
      ...touchedBy(context.user.id),
    })
    .where('id', '=', sql<number>`any(${submissions.map(idOf)}::bigint[])`)
    .execute();
  await reportGridItems(context, 'UPDATE', submissions.map(idOf));
  await startWorkflows(context, gridItemApprovable, submissions);
}

/** Sends items through the workflow, all or none. */
export async function submitItems(outer: Context, grid: List, ids: number[]): Promise<void> {
  const items = await getItems(outer, grid, ids);
  refuseObstacles(items, obstacleToSubmit);
  const submissions = await planSubmissions(outer, grid, items);

  await inTransaction(outer, async (context) => {
    await lockForChange(context, grid);
    const planned = new Map(items.map((item) => [item.typedId, item.version]));
    refuseObstacles(await getItems(context, grid, ids, { forUpdate: true }), (item) =>
      item.version === planned.get(item.typedId) ? null : 'changed while it was being submitted',
    );
    await storeSubmissions(context, submissions);
  });
}

/** Turns proposed prices down without a workflow. A submitted one is for its approver to deny. */
export function rejectItems(outer: Context, grid: List, ids: number[]): Promise<void> {
  return inTransaction(outer, async (context) => {
    await lockForChange(context, grid);
    const items = await getItems(context, grid, ids, {
      forUpdate: true,
    });
    refuseObstacles(items, obstacleToReject);
    await gridItemApprovable.conclude(context, items.map(idOf), 'DENIED');
  });
}
