import { daysAfter } from '../../protocol/dates.ts';
import { Decimal } from '../../protocol/decimal.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { quoteDraftSchema, type QuoteDraft } from '../../protocol/shapes/quote.ts';
import { daysAgo } from './content.ts';

/** Quantities by SKU. */
export type Order = Record<string, number>;

interface Sample {
  label: string;
  customer: string;
  age: number;
  /** By folder. The empty name is the top. */
  folders: Record<string, Order>;
  discount?: string;
  daysValid?: number;
}

export function discountOf(discount: string | undefined): { name: string; value: Decimal }[] {
  return discount ? [{ name: 'Discount', value: Decimal.from(discount) }] : [];
}

function linesOf(folder: string, order: Order, discount: string | undefined): JsonObject[] {
  const lines = Object.entries(order).map(([sku, value]) => ({
    sku,
    parentId: folder,
    inputs: [{ name: 'Quantity', value }, ...discountOf(folder ? undefined : discount)],
  }));
  const heading = { lineId: folder, label: folder, folder: true, inputs: discountOf(discount) };
  return folder ? [heading, ...lines] : lines;
}

export function drafted({
  label,
  customer,
  age,
  folders,
  discount,
  daysValid = 30,
}: Sample): QuoteDraft {
  return quoteDraftSchema.parse({
    label,
    targetDate: daysAgo(age),
    expiryDate: daysAfter(daysAgo(age), daysValid),
    headerText: '<p>Thank you for your enquiry. Prices are net, and exclude tax and freight.</p>',
    inputs: [{ name: 'Customer', value: customer }],
    lineItems: Object.entries(folders).flatMap(([name, order]) => linesOf(name, order, discount)),
  });
}
