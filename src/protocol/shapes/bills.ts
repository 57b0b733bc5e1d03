/** Only Pricedesk sends `unit`, `productLabel`, `totalQuantity` and the `type` of a total. */
import * as z from 'zod';
import { identity } from './rows.ts';
import { decimal, integer, orNull, text, withDefault } from './tolerant.ts';

/** In place of a bill's id, stands for the lines that have none. */
export const PLAIN_BILL = 0;

const part = { quantity: decimal, category: text, type: text, unit: text, productLabel: text };

export const billNodeSchema = z.object({
  ...part,
  id: integer,
  /** 0 on the first level. */
  parentId: withDefault(integer, 0),
  /** The component's SKU, or the raw material. */
  label: z.string(),
  /** For one unit of the product at the root. */
  totalQuantity: orNull(decimal),
});
export type BillNode = z.output<typeof billNodeSchema>;

/** `rawMaterial` is also the SKU of a component that has no bill of its own. */
export const billTotalSchema = z.object({ ...part, rawMaterial: z.string() });
export type BillTotal = z.output<typeof billTotalSchema>;

/** A line of another product's bill. `sku` and `productLabel` are that product's. */
export const billReferenceSchema = z.object({
  ...identity,
  ...part,
  sku: text,
  bomId: orNull(integer),
});
export type BillReference = z.output<typeof billReferenceSchema>;
