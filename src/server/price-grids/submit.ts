import { sql } from 'kysely';
import type { Json, JsonObject } from '../../protocol/json.ts';
import {
  obstacleToReject,
  obstacleToSubmit,
  type PriceGridItem,
} from '../../protocol/shapes/price-grid.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import type { RunItem } from '../logic-runtime/contract.ts';
import { withDecimals } from '../logics/logic-data.ts';
import { refuseIfAny } from '../refusal.ts';
import type { Table } from '../tables/table.ts';
import { planSteps } from '../workflows/plan.ts';
import { startWorkflows } from '../workflows/start.ts';
import { gridItemApprovable } from './approvable.ts';
import { readColumns, type Columns } from './columns.ts';
import { getGridHeader, pricingOf, type Pricing } from './grid.ts';
import { getItems } from './items.ts';
import { itemTable } from './tables.ts';

function refuseObstacles(
  items: PriceGridItem[],
  obstacleOf: (item: PriceGridItem) => string | null,
): void {
  const problems = items.flatMap((item) => {
    const obstacle = obstacleOf(item);
    return obstacle ? [[item.typedId, `${item.sku} ${obstacle}.`] as const] : [];
  });
  refuseIfAny(Object.fromEntries(problems));
}

/** The item's results by element name, as a workflow logic reads them. */
function resultsOf(item: JsonObject, columns: Columns): JsonObject {
  return Object.fromEntries(
    [...columns].map(([element, attribute]) => [element, item[attribute] ?? null]),
  );
}

export function toWorkflowItem(table: Table, columns: Columns, item: PriceGridItem): RunItem {
  const fields = withDecimals(table, item);
  return {
    sku: item.sku,
    bindings: { [gridItemApprovable.workflowType]: { ...resultsOf(fields, columns), ...fields } },
  };
}

function keyFigures(item: PriceGridItem, pricing: Pricing, columns: Columns): JsonObject[] {
  function figure(
    name: string,
    label: string | null,
    result: Json | undefined,
    formatType: string | null,
  ): JsonObject {
    const suffix = formatType === 'MONEY' ? item.currency : null;
    return { resultName: name, resultLabel: label, result: result ?? null, formatType, suffix };
  }

  const results = resultsOf(item, columns);
  const isManual = item.manualResultPrice !== null;
  const others = pricing.columnElements.filter(
    ({ elementName }) => elementName !== pricing.resultElement,
  );
  return [
    {
      ...figure('resultPrice', 'Proposed price', item.resultPrice, 'MONEY'),
      ...item.alerts[pricing.resultElement],
      overridden: isManual,
    },
    figure('activePrice', 'Price before', item.activePrice, 'MONEY'),
    figure('priceChangePct', 'Change', item.priceChangePct, 'PERCENT'),
    ...(isManual
      ? [figure('calculatedResultPrice', 'Calculated price', item.calculatedResultPrice, 'MONEY')]
      : []),
    ...others.map(({ elementName, elementLabel, formatType }) => ({
      ...figure(elementName, elementLabel, results[elementName], formatType),
      ...item.alerts[elementName],
      warnings: item.warnings[elementName],
    })),
  ];
}

/** Sends items through the workflow, all or none. */
export async function submitItems(outer: Context, gridId: number, ids: number[]): Promise<void> {
  const grid = await getGridHeader(outer, gridId);
  const pricing = await pricingOf(outer, grid);
  const columns = await readColumns(outer, gridId);
  const table = await itemTable(outer, gridId);
  const items = await getItems(outer, table, ids);
  refuseObstacles(items, obstacleToSubmit);

  const { workflowType } = gridItemApprovable;
  const plans = await planSteps(outer, workflowType, items, (item) =>
    toWorkflowItem(table, columns, item),
  );

  await inTransaction(outer, async (context) => {
    const planned = new Map(items.map((item) => [item.typedId, item.version]));
    refuseObstacles(await getItems(context, table, ids, { forUpdate: true }), (item) =>
      item.version === planned.get(item.typedId) ? null : 'changed while it was being submitted',
    );
    await context.db
      .updateTable('price_grid_items')
      .set({
        workflow_status: 'SUBMITTED',
        approval_state: 'NOT_APPROVED',
        ...touchedBy(context.user.id),
      })
      .where('id', '=', sql<number>`any(${ids}::bigint[])`)
      .execute();

    const submissions = plans.map(({ item, steps }) => ({
      typedId: item.typedId,
      uniqueName: item.sku,
      label: [item.sku, item.label].filter(Boolean).join(' · '),
      parent: grid,
      reason: item.comment,
      keyFigures: keyFigures(item, pricing, columns),
      steps,
    }));
    await startWorkflows(context, gridItemApprovable, submissions);
  });
}

/** Turns proposed prices down without a workflow. A submitted one is for its approver to deny. */
export function rejectItems(outer: Context, gridId: number, ids: number[]): Promise<void> {
  return inTransaction(outer, async (context) => {
    const items = await getItems(context, await itemTable(context, gridId), ids, {
      forUpdate: true,
    });
    refuseObstacles(items, obstacleToReject);
    await gridItemApprovable.conclude(context, items.map(idOf), 'DENIED');
  });
}
