/** Trying a draft of a workflow logic on a real object. */
import type { JsonObject } from '../../protocol/json.ts';
import { PRICE_GRIDS, PRICE_LISTS } from '../../protocol/list-types.ts';
import { idOf, parseTypedId } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import { itemTable } from '../lists/item-tables.ts';
import { getItems } from '../lists/items.ts';
import { getHeader, getList } from '../lists/list.ts';
import type { ApprovalStep, RunItem } from '../logic-runtime/contract.ts';
import { gridItemApprovable } from '../price-grids/approvable.ts';
import { toWorkflowItem } from '../price-grids/submit.ts';
import { priceListApprovable } from '../price-lists/approvable.ts';
import { toWorkflowList } from '../price-lists/submit.ts';
import { invalid } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import type { Approvable } from '../workflows/approvable.ts';
import { loadDirectory, resolveStep } from '../workflows/plan.ts';
import { describePlan } from '../workflows/preview.ts';

function approvableFor(typedId: string): Approvable {
  const typeCode = parseTypedId(typedId)?.typeCode;
  if (typeCode === PRICE_GRIDS.itemCode) return gridItemApprovable;
  if (typeCode === PRICE_LISTS.code) return priceListApprovable;
  const advice = 'Name a price list or a price grid item.';
  throw invalid({ approvable: `${typedId} cannot be approved. ${advice}` });
}

export async function approvableItem(context: Context, typedId: string): Promise<RunItem> {
  const approvable = approvableFor(typedId);
  const id = idOf({ typedId });
  requirePermission(context.user, approvable.viewPermission);
  if (approvable === priceListApprovable) {
    return toWorkflowList(await getHeader(context, { type: PRICE_LISTS, id }));
  }
  const { priceGridId } = await getRow(context, await itemTable(context, PRICE_GRIDS), id);
  const grid = await getList(context, PRICE_GRIDS, Number(priceGridId));
  const [item] = await getItems(context, grid, [id]);
  return toWorkflowItem(grid, item);
}

/** The last entry of a workflow logic's trace. */
export async function plannedWorkflow(
  context: Context,
  typedId: string,
  approvalSteps: readonly ApprovalStep[],
): Promise<JsonObject> {
  const directory = await loadDirectory(context);
  const planned = approvalSteps.map((step) => resolveStep(directory, step));
  const workflow = await describePlan(context, approvableFor(typedId), typedId, planned);
  return {
    elementName: 'workflow',
    elementLabel: 'workflow',
    displayType: 'INTERNAL',
    resultType: 'WORKFLOW',
    elementResult: { resultType: 'WORKFLOW', workflow },
  };
}
