import * as z from 'zod';
import { identity } from './rows.ts';
import {
  calendarDate,
  flag,
  integer,
  lenient,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

/** The bits of an element's `displayOptions`. */
export const DisplayOption = {
  never: 0,
  priceLists: 1,
  quotes: 2,
  priceGrids: 4,
  integration: 8,
  everywhere: 16,
} as const;

export const ALERT_OPERATORS = ['<', '<=', '>', '>=', '==', '!='] as const;

/** Raises an alert when the element's value stands so to that of another element. */
const alertRule = lenient(
  orNull(z.object({ operator: z.string(), comparisonElement: z.string(), message: text })),
  null,
);

export const elementSchema = z.object({
  elementName: z.string(),
  elementLabel: text,
  elementDescription: text,
  formulaExpression: text,
  /** ADD and SUBTRACT change the running total, RESULT yields it, and FUNCTION leaves it alone. */
  combinationType: withDefault(z.enum(['FUNCTION', 'ADD', 'SUBTRACT', 'RESULT']), 'FUNCTION'),
  /** The older spelling of `displayOptions`, such as BOTH or HIDDEN. */
  displayType: text,
  displayOptions: orNull(integer),
  formatType: text,
  /** Text to show after the value, or the name of the element that yields it. */
  elementSuffix: text,
  hideWarnings: flag,
  hideOnNull: flag,
  /** Whether a user may replace its value. */
  allowOverride: flag,
  /** The heading that its result stands under. */
  resultGroup: text,
  cssProperties: text,
  yellowAlert: alertRule,
  redAlert: alertRule,
  criticalAlert: alertRule,
});
export type LogicElement = z.output<typeof elementSchema>;

export function isVisible(element: LogicElement): boolean {
  if (element.displayOptions !== null) return element.displayOptions !== DisplayOption.never;
  return element.displayType !== 'HIDDEN' && element.displayType !== 'INTERNAL';
}

export const logicSchema = z.object({
  ...identity,
  uniqueName: z.string(),
  label: text,
  validAfter: orNull(calendarDate),
  status: text,
  /** Null for a pricing logic. */
  formulaNature: text,
  workflowType: text,
  elements: listOf(elementSchema),
});
export type Logic = z.output<typeof logicSchema>;

export const elementReferenceSchema = z.object({
  elementName: z.string(),
  elementLabel: text,
  formulaName: text,
});
