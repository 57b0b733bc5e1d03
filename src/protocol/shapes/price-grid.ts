import * as z from 'zod';
import { inputSchema } from './results.ts';
import { identity } from './rows.ts';
import {
  calendarDate,
  dateTime,
  decimal,
  embeddedJson,
  integer,
  json,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

export const gridConfigurationSchema = z.looseObject({
  /** The logic that prices the items. */
  defaultFormulaOverride: text,
  /** The element that yields the price. Null means the last visible one. */
  resultElementName: text,
  /** The elements that become columns. Empty means every visible one. */
  elementNames: listOf(z.string()),
  inputs: listOf(z.looseObject(inputSchema.pick({ name: true, value: true }).shape)),
});
export type GridConfiguration = z.output<typeof gridConfigurationSchema>;

const count = withDefault(integer, 0);

export const priceGridSchema = z.object({
  ...identity,
  label: withDefault(z.string(), ''),
  status: withDefault(z.string(), 'DRAFT'),
  /** Null prices by the day of the calculation. */
  targetDate: orNull(calendarDate),
  calculationDate: orNull(dateTime),
  calculationMessages: withDefault(embeddedJson(z.array(z.string())), []),
  configuration: orNull(embeddedJson(gridConfigurationSchema)),
  numberOfItems: count,
  numberOfOpenItems: count,
  numberOfSubmittedItems: count,
  numberOfApprovedItems: count,
  numberOfDeniedItems: count,
  lastUpdateDate: orNull(dateTime),
});
export type PriceGrid = z.output<typeof priceGridSchema>;

const alertSchema = z.union([
  z.object({ alertType: text, alertMessage: withDefault(z.string(), '') }),
  z.string().transform((alertMessage) => ({ alertType: null, alertMessage })),
]);

const price = orNull(decimal);

export const priceGridItemSchema = z
  .object({
    ...identity,
    priceGridId: orNull(integer),
    sku: z.string(),
    label: text,
    currency: text,
    comment: text,
    calculatedResultPrice: price,
    manualResultPrice: price,
    /** The proposed price: the manual one if there is one, or else the calculated one. */
    resultPrice: price,
    /** The price that was approved last. */
    activePrice: price,
    activePriceDate: orNull(dateTime),
    previousPrice: price,
    priceChangePct: price,
    approvalState: withDefault(z.string(), 'NOT_APPROVED'),
    workflowStatus: text,
    /** By element name. */
    alerts: withDefault(embeddedJson(z.record(z.string(), alertSchema)), {}),
    warnings: withDefault(embeddedJson(z.record(z.string(), z.array(z.string()))), {}),
  })
  .catchall(json.optional());
export type PriceGridItem = z.output<typeof priceGridItemSchema>;
