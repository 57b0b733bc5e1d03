import { allOf, anyOf, where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { quote } from '../../protocol/fields.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { PLAIN_BILL } from '../../protocol/shapes/bills.ts';
import type { Context } from '../context.ts';
import { masterTable } from '../master-data/tables.ts';
import { missing } from '../refusal.ts';
import { countRows, selectRows } from '../tables/read.ts';
import { billLineTable, billTable } from './tables.ts';

/** Bill ids by SKU. */
export type BillChoice = Map<string, number>;

/** For each product its latest header that has begun, or else its plain lines. */
export async function billsInForce(
  context: Context,
  skus: string[],
  date = today(),
): Promise<BillChoice> {
  const headers = await selectRows(context, billTable(context), {
    criteria: allOf(where.inSet('sku', skus), where.compare('validAfter', 'lessOrEqual', date)),
    sortBy: ['validAfter'],
    fields: ['id', 'sku'],
  });
  const bills: BillChoice = new Map(skus.map((sku) => [sku, PLAIN_BILL]));
  for (const { sku, id } of headers) bills.set(toText(sku), Number(id));
  return bills;
}

export async function refuseForeignBill(
  context: Context,
  sku: string,
  bomId: number,
): Promise<void> {
  if (bomId === PLAIN_BILL) return;
  const criteria = allOf(where.equals('id', bomId), where.equals('sku', sku));
  if ((await countRows(context, billTable(context), { criteria })) > 0) return;
  throw missing(`bill of ${quote(sku)} with the id ${bomId}`);
}

export function linesOf(context: Context, bills: BillChoice, limit: number): Promise<JsonObject[]> {
  const skus = [...bills.keys()];
  const plainSkus = skus.filter((sku) => bills.get(sku) === PLAIN_BILL);
  const criteria = allOf(
    where.inSet('sku', skus),
    anyOf(
      where.inSet('bomId', [...new Set(bills.values())]),
      allOf(where.isNull('bomId'), where.inSet('sku', plainSkus)),
    ),
  );
  return selectRows(context, billLineTable(context), { criteria, limit });
}

/** A component need not be a product, and then has no name. */
export async function productLabels(
  context: Context,
  skus: string[],
): Promise<Map<string, string | null>> {
  const products = await selectRows(context, await masterTable(context, PRODUCTS), {
    criteria: where.inSet('sku', [...new Set(skus)]),
    fields: ['sku', 'label'],
  });
  return new Map(products.map(({ sku, label }) => [toText(sku), toText(label) || null]));
}
