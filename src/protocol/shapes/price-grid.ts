import * as z from 'zod';
import { inputValueSchema } from './inputs.ts';
import { identity } from './rows.ts';
import {
  boolean,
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

export const gridConfigurationSchema = z
  .object({
    /** The logic that prices the items. */
    defaultFormulaOverride: text,
    /** The element that yields the price. Null means the last visible one. */
    resultElementName: text,
    /** The elements that become columns. Empty means every visible one. */
    elementNames: listOf(z.string()),
    inputs: listOf(inputValueSchema.catchall(json.optional())),
  })
  .catchall(json.optional());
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
    /** False while the results are missing or out of date. */
    completeResultsAvailable: withDefault(boolean, true),
    /** By element name. */
    alerts: withDefault(embeddedJson(z.record(z.string(), alertSchema)), {}),
    warnings: withDefault(embeddedJson(z.record(z.string(), z.array(z.string()))), {}),
  })
  .catchall(json.optional());
export type PriceGridItem = z.output<typeof priceGridItemSchema>;

export type ItemState = 'open' | 'submitted' | 'approved' | 'denied';

/** The one word that `approvalState` and `workflowStatus` come to. */
export function itemState(
  item: Pick<PriceGridItem, 'approvalState' | 'workflowStatus'>,
): ItemState {
  if (item.workflowStatus === 'SUBMITTED') return 'submitted';
  if (item.approvalState === 'APPROVED') return 'approved';
  return item.approvalState === 'DENIED' ? 'denied' : 'open';
}

/** Why an item cannot be submitted, as the end of a sentence, or null if it can. */
export function obstacleToSubmit(item: PriceGridItem): string | null {
  const state = itemState(item);
  if (state === 'submitted') return 'is already waiting for approval';
  if (state === 'approved') return 'already has this price as its active price';
  if (!item.completeResultsAvailable) return 'has to be recalculated first';
  const critical = Object.values(item.alerts).find((alert) => alert.alertType === 'CRITICAL');
  if (critical) return `has a critical alert (${critical.alertMessage})`;
  return item.resultPrice === null ? 'has no price' : null;
}

export function obstacleToReject(item: PriceGridItem): string | null {
  const state = itemState(item);
  if (state === 'submitted') return 'is waiting for approval, so it has to be denied or withdrawn';
  return state === 'approved' ? 'has no proposed change to reject' : null;
}
