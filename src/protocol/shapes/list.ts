/** What price lists, price grids and simulations have in common. */
import * as z from 'zod';
import type { JsonObject } from '../json.ts';
import { inputSchema, inputValueSchema } from './inputs.ts';
import { elementReferenceSchema } from './logic.ts';
import { attributeMetaSchema, identity } from './rows.ts';
import {
  boolean,
  calendarDate,
  dateTime,
  decimal,
  embeddedJson,
  flag,
  integer,
  json,
  jsonObject,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

const percentage = orNull(decimal.refine(({ sign }) => sign >= 0, 'Expected 0 or more'));

export const listConfigurationSchema = z
  .object({
    /** The logic for products that have none of their own. */
    defaultFormulaOverride: text,
    /** The element that yields the price. Null means the last visible one. */
    resultElementName: text,
    /** The elements that become columns. Empty means every visible one. */
    elementNames: listOf(z.string()),
    /** Further elements whose results are stored, in columns that start out hidden. */
    hiddenElementNames: listOf(z.string()),
    /** The logic's inputs, as a grid spells them. */
    inputs: listOf(inputValueSchema.catchall(json.optional())),
    /** The logic's inputs, as a price list spells them. */
    formulaParameters: withDefault(jsonObject, {}),
    productFilterCriteria: orNull(embeddedJson(jsonObject)),
    /** The logic and its element that yield each product's second keys. */
    matrixFormulaName: text,
    matrixElementName: text,
    /** Elements that replace the product's unit and currency. */
    uomOverrideElementName: text,
    currencyOverrideElementName: text,
    /** The element by which the effect of a change is judged. Null looks for one by its name. */
    marginElementName: text,
    /** Runs once for the list, and sets its outputs and its chart. */
    headerFormulaName: text,
    /** In percent: 2.5 raises an alert on a price that rises by more than 2.5%. */
    maxIncreasePct: percentage,
    maxDecreasePct: percentage,
  })
  .catchall(json.optional());
export type ListConfiguration = z.output<typeof listConfigurationSchema>;

/** The logic's inputs by name, in whichever way they are spelt. */
export function inputsOf({ inputs, formulaParameters }: ListConfiguration): JsonObject {
  return {
    ...formulaParameters,
    ...Object.fromEntries(inputs.map(({ name, value }) => [name, value])),
  };
}

/** ABORT and STOP end a calculation at the first item that fails. The others go on. */
export const ERROR_MODES = ['ABORT', 'STOP', 'CONTINUE', 'SKIP'] as const;

export function abortsOnError(errorMode: string | null): boolean {
  return errorMode === 'ABORT' || errorMode === 'STOP';
}

export const count = withDefault(integer, 0);

/** The fields of anything that a job calculates. */
export const calculable = {
  /** DRAFT, PENDING, PROCESSING, READY, ERROR or CANCELLED. */
  status: withDefault(z.string(), 'DRAFT'),
  calculationDate: orNull(dateTime),
  calculationStartDate: orNull(dateTime),
  calculationMessages: withDefault(embeddedJson(z.array(z.string())), []),
};

export function isCalculating(calculated: { status: string } | null | undefined): boolean {
  return ['PENDING', 'SCHEDULED', 'SCHEDULED_DIRTY', 'PROCESSING'].includes(
    calculated?.status ?? '',
  );
}

export const calculatedListSchema = z.object({
  ...identity,
  ...calculable,
  label: withDefault(z.string(), ''),
  description: text,
  /** Null prices by the day of the calculation. */
  targetDate: orNull(calendarDate),
  configuration: orNull(embeddedJson(listConfigurationSchema)),
  errorMode: text,
  numberOfItems: count,
  lastUpdateDate: orNull(dateTime),
});
export type CalculatedList = z.output<typeof calculatedListSchema>;

/** Why a list cannot be changed, or null if it can. */
export function lockOfList(list: {
  label: string;
  workflowStatus?: string | null;
  approvalState?: string;
}): string | null {
  if (list.workflowStatus === 'SUBMITTED') {
    return `${list.label} is waiting for approval. Withdraw it to change it.`;
  }
  return list.approvalState === 'APPROVED'
    ? `${list.label} is approved. Revise it, or revoke it to change it.`
    : null;
}

/** The field that holds the manual value of a result column, and is empty without one. */
export function manualFieldOf(attributeName: string): string {
  return `manual_${attributeName}`;
}

const alertSchema = z.union([
  z.object({ alertType: text, alertMessage: withDefault(z.string(), '') }),
  z.string().transform((alertMessage) => ({ alertType: null, alertMessage })),
]);

const price = orNull(decimal);

export const listItemSchema = z
  .object({
    ...identity,
    sku: z.string(),
    /** The second key of a matrix list. */
    key2: text,
    label: text,
    unitOfMeasure: text,
    currency: text,
    comment: text,
    calculatedResultPrice: price,
    manualResultPrice: price,
    /** The manual price if there is one, or else the calculated one. */
    resultPrice: price,
    /** In a grid, the price that was approved last. */
    activePrice: price,
    activePriceDate: orNull(dateTime),
    /** In a grid, the active price before that. Elsewhere, the price in the base list. */
    previousPrice: price,
    priceChangePct: price,
    approvalState: withDefault(z.string(), 'NOT_APPROVED'),
    workflowStatus: text,
    /** False while the results are missing or out of date. */
    completeResultsAvailable: withDefault(boolean, true),
    /** These three are by element name. */
    manualOverrides: withDefault(embeddedJson(jsonObject), {}),
    alerts: withDefault(embeddedJson(z.record(z.string(), alertSchema)), {}),
    warnings: withDefault(embeddedJson(z.record(z.string(), z.array(z.string()))), {}),
  })
  .catchall(json.optional());
export type ListItem = z.output<typeof listItemSchema>;

/** The SKU, with the second key if there is one. */
export function nameOfItem({ sku, key2 }: Pick<ListItem, 'sku' | 'key2'>): string {
  return key2 ? `${sku} / ${key2}` : sku;
}

/** Why a price cannot go for approval, as the end of a sentence, or null if it can. */
export function obstacleToApproval(item: ListItem): string | null {
  if (!item.completeResultsAvailable) return 'has to be recalculated first';
  const critical = Object.values(item.alerts).find((alert) => alert.alertType === 'CRITICAL');
  if (critical) return `has a critical alert (${critical.alertMessage})`;
  return item.resultPrice === null ? 'has no price' : null;
}

/** What the logics of some products ask for and yield. */
export const listParametersSchema = z.object({
  contextParameters: listOf(inputSchema),
  formulaParameterReference: listOf(
    elementReferenceSchema.extend({ displayElement: flag, formatType: text }),
  ),
});
export type ListParameters = z.output<typeof listParametersSchema>;

export const pricePreviewSchema = z.object({
  columns: listOf(attributeMetaSchema),
  items: listOf(listItemSchema),
});
export type PricePreview = z.output<typeof pricePreviewSchema>;

export const headerOutputsSchema = z.object({
  outputs: listOf(z.object({ name: z.string(), label: text, value: text, message: text })),
  /** Highcharts options. */
  chart: orNull(jsonObject),
});
export type HeaderOutputs = z.output<typeof headerOutputsSchema>;

/** What a mass edit or a submit would do. The averages are fractions, each item counting once. */
export const effectSchema = z.object({
  itemCount: count,
  /** The rest is worked out from this many, which is fewer than `itemCount` in a large list. */
  examinedCount: count,
  changedCount: count,
  averageChangePct: price,
  marginBefore: price,
  marginAfter: price,
  alertCount: count,
  /** Of those, the ones whose alert is critical and blocks approval. */
  criticalCount: count,
  /** The most severe few. */
  alerts: listOf(z.object({ item: z.string(), alertType: text, alertMessage: z.string() })),
});
export type Effect = z.output<typeof effectSchema>;
