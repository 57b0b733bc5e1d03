import { commands } from '../../protocol/commands/index.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { PRICE_LISTS, SIMULATIONS } from '../../protocol/list-types.ts';
import { idOf, parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { handle } from '../http/handler.ts';
import { filterOfDraft, parametersOf, settingsOfDraft } from '../lists/drafts.ts';
import { deleteItems, listHandlers } from '../lists/handlers.ts';
import { getHeader, getList, type List } from '../lists/list.ts';
import { pricingOf } from '../lists/pricing.ts';
import { objectTypeOf, requireTypeAccess } from '../objects/access.ts';
import { OBJECT_KINDS } from '../objects/registry.ts';
import { getRow } from '../tables/read.ts';
import { previewWorkflow } from '../workflows/preview.ts';
import { addProducts, createPriceList, revisePriceList } from './add.ts';
import { priceListApprovable, toWorkflowList } from './approvable.ts';
import { revokePriceList, submitPriceList } from './submit.ts';

const { priceLists } = commands;

function getPriceList(context: Context, { listId }: { listId: number }): Promise<List> {
  return getList(context, PRICE_LISTS, listId);
}

/** What an input holds when it names this object. */
async function keyOf(context: Context, typedId: string): Promise<JsonObject> {
  const typeCode = parseTypedId(typedId)?.typeCode ?? '';
  requireTypeAccess(context.user, typeCode, 'view');
  const table = await OBJECT_KINDS[objectTypeOf(typeCode)].table(context);
  const row = await getRow(context, table, idOf({ typedId }));
  return {
    typedId,
    value: row.sku ?? row.customerId ?? row.name ?? row.key1 ?? row.uniqueName ?? null,
  };
}

export const priceListHandlers = [
  ...listHandlers(PRICE_LISTS),

  handle(priceLists.add, async (context, { params: { listId }, body: { data: order } }) => {
    if (listId === undefined) {
      return { data: [await getHeader(context, await createPriceList(context, order))] };
    }
    const list = await getPriceList(context, { listId });
    if (order.override === null) {
      return { data: [await getHeader(context, await revisePriceList(context, list, order))] };
    }
    await addProducts(context, list, order);
    return { data: [await getHeader(context, list)] };
  }),

  handle(priceLists.deleteItems, async (context, { params, body }) =>
    deleteItems(context, await getPriceList(context, params), body),
  ),

  handle(priceLists.parameters, async (context, { body: { data } }) => {
    const type = data.forSimulation ? SIMULATIONS : PRICE_LISTS;
    const pricing = await pricingOf(context, settingsOfDraft(type, data));
    return { data: [await parametersOf(pricing, { filter: filterOfDraft(data) })] };
  }),

  handle(priceLists.parameterValues, async (context, { body: { data } }) => {
    const values: JsonObject[] = [];
    for (const typedId of data.parameterValues) values.push(await keyOf(context, typedId));
    return { data: values };
  }),

  handle(priceLists.previewWorkflow, async (context, { params }) => {
    const header = await getHeader(context, await getPriceList(context, params));
    const workflow = await previewWorkflow(
      context,
      priceListApprovable,
      header.typedId,
      toWorkflowList(header),
    );
    return { data: [{ workflow }] };
  }),

  handle(priceLists.submit, async (context, { params, body }) => {
    const list = await getPriceList(context, params);
    await submitPriceList(context, list, body.data?.submitReason?.trim() || null);
    return { data: [await getHeader(context, list)] };
  }),

  handle(priceLists.revoke, async (context, { params }) => {
    const list = await getPriceList(context, params);
    await revokePriceList(context, list);
    return { data: [await getHeader(context, list)] };
  }),
];
