import * as z from 'zod';
import { elementTraceSchema } from './results.ts';
import { identity } from './rows.ts';
import {
  calendarDate,
  flag,
  integer,
  json,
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
  /** Whether folders and the header of a document show the sum over their lines. */
  summarize: flag,
  /** The heading that its result stands under. */
  resultGroup: text,
  cssProperties: text,
  yellowAlert: alertRule,
  redAlert: alertRule,
  criticalAlert: alertRule,
  /** Either says in which stages of a data load it runs. */
  elementGroups: z.array(z.string()).nullish(),
  calculationContext: z.string().nullish(),
  /** Stored as a portlet by someone who may not edit logics. A run that holds it only reads. */
  restricted: z.boolean().optional(),
});
export type LogicElement = z.output<typeof elementSchema>;

/** Many logics set only the bit of price lists for all price setting, so that one counts too. */
const IN_GRIDS = DisplayOption.priceLists | DisplayOption.priceGrids | DisplayOption.everywhere;

export function isShownInGrids(element: LogicElement): boolean {
  const { displayOptions } = element;
  return displayOptions === null ? isVisible(element) : (displayOptions & IN_GRIDS) !== 0;
}

export function isShownInDocuments(element: LogicElement): boolean {
  const { displayOptions } = element;
  const bits = DisplayOption.quotes | DisplayOption.everywhere;
  return displayOptions === null ? isVisible(element) : (displayOptions & bits) !== 0;
}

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
  simulationSet: text,
  elements: listOf(elementSchema),
});
export type Logic = z.output<typeof logicSchema>;

/** With the settings that Pricedesk does not act on, so that writing it back loses none. */
export const wholeElementSchema = elementSchema.catchall(json.optional());
export type WholeElement = z.output<typeof wholeElementSchema>;

export const wholeLogicSchema = logicSchema
  .extend({ elements: listOf(wholeElementSchema) })
  .catchall(json.optional());
export type WholeLogic = z.output<typeof wholeLogicSchema>;

/** What a check found. The positions are offsets into the code. */
export const codeProblemSchema = z.object({
  message: z.string(),
  startPosition: withDefault(integer, 0),
  endPosition: withDefault(integer, 0),
  /** The code can then be saved, though it fails if it gets that far. */
  isUnknownName: flag,
});
export type CodeProblem = z.output<typeof codeProblemSchema>;

/** The `data` with which a test run fails. */
export const testFailureSchema = z.object({
  message: z.string(),
  /** The element that holds the faulty code. */
  elementName: text,
  line: orNull(integer),
  column: orNull(integer),
  /** The elements that finished. */
  trace: listOf(elementTraceSchema),
});
export type TestFailure = z.output<typeof testFailureSchema>;

export const libraryMethodSchema = z.object({
  methodName: z.string(),
  sample: text,
  description: text,
});

export const bindingMemberSchema = z.object({
  /** Such as `api` or `Filter`. */
  owner: z.string(),
  name: z.string(),
  signatures: listOf(z.string()),
});
export type BindingMember = z.output<typeof bindingMemberSchema>;

/** Something that names a logic. */
export const logicUseSchema = z.object({ kind: z.string(), label: z.string() });
export type LogicUse = z.output<typeof logicUseSchema>;

export const elementReferenceSchema = z.object({
  elementName: z.string(),
  elementLabel: text,
  formulaName: text,
});
