/** What a logic's elements yield. */
import * as z from 'zod';
import { toText } from '../json.ts';
import { flag, json, listOf, orNull, text, withDefault } from './tolerant.ts';

/** Among a run's inputs, the values by element name that replace the calculated ones. */
export const OVERRIDES_KEY = 'manualOverrides';

const presentation = {
  /** SIMPLE, or a type whose `result` has a shape in `rich-results.ts`. */
  resultType: withDefault(z.string(), 'SIMPLE'),
  /** The heading that it stands under. */
  resultGroup: text,
  formatType: text,
  suffix: text,
  /** Such as `color: red; font-weight: bold`. */
  cssProperties: text,
  warnings: listOf(z.string()),
  alertMessage: text,
  /** YELLOW, RED or CRITICAL. Null for a message that is no alert. */
  alertType: text,
  overridable: flag,
  overridden: flag,
  /** If there are any, an override is one of these. */
  overrideValueOptions: listOf(json),
};

/** The outcome of one visible element of a logic. */
export const resultSchema = z.object({
  resultName: z.string(),
  resultLabel: text,
  resultDescription: text,
  result: orNull(json),
  ...presentation,
});
export type Result = z.output<typeof resultSchema>;

/** Something that an element looked up, in words for people. */
export const readSchema = z.object({
  /** Such as "Markups: Pumps". */
  title: z.string(),
  /** Such as "0.25" or "3 rows". */
  value: z.string(),
  /** The first rows that it got, with their values by label. */
  rows: listOf(z.record(z.string(), z.string())),
});
export type Read = z.output<typeof readSchema>;

/** The outcome of any element, hidden ones too, with what it read. */
export const elementTraceSchema = z.object({
  elementName: z.string(),
  elementLabel: text,
  elementResult: orNull(json),
  displayResult: flag,
  ...presentation,
  auditTrace: text,
  /** What `api.trace` and the log methods were given. */
  traceMessages: listOf(json.transform(toText)),
  /** Only Pricedesk sends these. */
  reads: listOf(readSchema),
  /** The earlier elements whose values it used. */
  uses: listOf(z.string()),
  calculatedResult: orNull(json),
  combinationType: text,
});
export type ElementTrace = z.output<typeof elementTraceSchema>;

/** The results that a run without a trace would have given. */
export function resultsIn(trace: readonly ElementTrace[]): Result[] {
  return trace
    .filter(({ displayResult }) => displayResult)
    .map(({ elementName, elementLabel, elementResult, ...step }) =>
      resultSchema.parse({
        ...step,
        resultName: elementName,
        resultLabel: elementLabel,
        result: elementResult,
      }),
    );
}
