import { commands } from '../../protocol/commands/index.ts';
import { where } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { handle } from '../http/handler.ts';
import { selectRows } from '../tables/read.ts';
import { billsInForce, productLabels, refuseForeignBill } from './read.ts';
import { billLineTable } from './tables.ts';
import { billTree, rollUp } from './tree.ts';

const { products } = commands;

/** Other products use only the bill that is in force, so nothing refers to any other. */
async function referencesTo(context: Context, sku: string, bomId?: number): Promise<JsonObject[]> {
  if (bomId !== undefined) {
    await refuseForeignBill(context, sku, bomId);
    if ((await billsInForce(context, [sku])).get(sku) !== bomId) return [];
  }
  const lines = await selectRows(context, billLineTable(context), {
    criteria: where.equals('subComponentSku', sku),
    sortBy: ['sku'],
  });
  const labels = await productLabels(
    context,
    lines.map((line) => toText(line.sku)),
  );
  return lines.map((line) => ({
    ...line,
    unit: line.additionalInfo4,
    productLabel: labels.get(toText(line.sku)) ?? null,
  }));
}

export const billHandlers = [
  handle(products.billTree, async (context, { params: { sku, bomId } }) => ({
    data: await billTree(context, sku, bomId),
  })),

  handle(products.rollUpBill, async (context, { params: { sku, bomId } }) => ({
    data: rollUp(await billTree(context, sku, bomId)),
  })),

  handle(products.billReferences, async (context, { params: { sku, bomId } }) => ({
    data: await referencesTo(context, sku, bomId),
  })),
];
