/** Data loads: stored orders to fill a data source or a datamart. */
import * as z from 'zod';
import { inputSchema, inputValueSchema } from './inputs.ts';
import { identity } from './rows.ts';
import {
  boolean,
  calendarDate,
  dateTime,
  embeddedJson,
  integer,
  json,
  jsonObject,
  lenient,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

export const calculationConfigSchema = z.object({
  formulaName: text,
  /** Null for the day of each run. */
  targetDate: orNull(calendarDate),
  /** A date field that gives each row a target date of its own. */
  targetDateField: text,
  /** The field that says which product a row is about, if that is not ProductId. */
  skuField: text,
  inputParams: listOf(inputValueSchema),
  /** The input `name` takes each row's value of the field `label`. */
  mappingParams: listOf(z.object({ name: z.string(), label: text })),
  /** With none listed, every visible element of the group `row` that is named like a field. */
  outputElements: listOf(
    z.object({ elementName: z.string(), selected: withDefault(boolean, true) }),
  ),
});
export type CalculationConfig = z.output<typeof calculationConfigSchema>;

export const loadSettingsSchema = z.object({
  type: withDefault(z.string(), 'CALCULATION'),
  /** Such as `DM.Sales`. */
  targetName: z.string(),
  /** Whose rows a calculation goes through. Null for the target's. */
  sourceName: text,
  /** Criteria on those rows. */
  dtoFilter: orNull(embeddedJson(jsonObject)),
  calculationConfig: z.preprocess((config) => config ?? {}, embeddedJson(calculationConfigSchema)),
});
export type LoadSettings = z.output<typeof loadSettingsSchema>;

export const dataLoadSchema = loadSettingsSchema.extend({
  ...identity,
  label: withDefault(z.string(), ''),
  /** DRAFT, PENDING, PROCESSING, READY, ERROR or CANCELLED. */
  status: withDefault(z.string(), 'DRAFT'),
  calculationMessages: lenient(embeddedJson(z.array(z.string())), []),
  calculationStartDate: orNull(dateTime),
  /** Of the job of its latest run. */
  jstId: orNull(integer),
});
export type DataLoad = z.output<typeof dataLoadSchema>;

export const loadParametersSchema = z.object({
  contextParameters: listOf(inputSchema),
  formulaParameterReference: listOf(
    z.object({
      elementName: z.string(),
      elementLabel: text,
      formulaName: text,
      elementGroups: listOf(z.string()),
    }),
  ),
});
export type LoadParameters = z.output<typeof loadParametersSchema>;

/** A part of one run: its start, one of its items, a row that failed, or its summary. */
export const loadItemSchema = z.object({
  ...identity,
  stage: z.enum(['init', 'row', 'summary']),
  key1: text,
  key2: text,
  scope: orNull(json),
  status: z.enum(['PENDING', 'PROCESSING', 'DONE', 'FAILED']),
  /** Why it failed, or else its warnings. */
  message: text,
  /** The plain values of its visible elements. */
  results: listOf(z.object({ label: z.string(), value: json, formatType: text })),
  /** How many rows it has handed over. */
  numberOfRows: withDefault(integer, 0),
});
export type LoadItem = z.output<typeof loadItemSchema>;
