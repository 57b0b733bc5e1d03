import * as z from 'zod';
import { flag, json, jsonObject, listOf, orNull, text, withDefault } from './tolerant.ts';

/** A value that a logic asks the user for. */
export const inputSchema = z.object({
  name: z.string(),
  label: text,
  /** Such as USERENTRY, OPTION or CUSTOMER. */
  type: z.string(),
  value: orNull(json),
  valueOptions: listOf(z.string()),
  url: text,
  required: flag,
  readOnly: flag,
  parameterConfig: withDefault(
    z.object({ formatType: text, labels: withDefault(z.record(z.string(), z.string()), {}) }),
    { formatType: null, labels: {} },
  ),
});
export type Input = z.output<typeof inputSchema>;

/** The outcome of one visible element of a logic. */
export const resultSchema = z.object({
  resultName: z.string(),
  resultLabel: text,
  resultDescription: text,
  result: orNull(json),
  /** SIMPLE, MATRIX or HIGHCHART. */
  resultType: withDefault(z.string(), 'SIMPLE'),
  formatType: text,
  suffix: text,
  warnings: listOf(z.string()),
  alertMessage: text,
  /** YELLOW, RED or CRITICAL. */
  alertType: text,
  overridden: flag,
});
export type Result = z.output<typeof resultSchema>;

/** The outcome of any element, hidden ones too, with what it read. */
export const elementTraceSchema = z.object({
  elementName: z.string(),
  elementLabel: text,
  elementResult: orNull(json),
  resultType: withDefault(z.string(), 'SIMPLE'),
  formatType: text,
  suffix: text,
  warnings: listOf(z.string()),
  alertMessage: text,
  alertType: text,
  overridden: flag,
  auditTrace: text,
  /** The entries of `auditTrace`, one for each read. */
  reads: listOf(z.string()),
});
export type ElementTrace = z.output<typeof elementTraceSchema>;

/** The `result` of a MATRIX. */
export const matrixSchema = z.object({
  columns: listOf(z.string()),
  entries: listOf(jsonObject),
  title: text,
  defaultFormat: text,
  columnFormats: withDefault(z.record(z.string(), text), {}),
  sortingDisabled: flag,
});
export type Matrix = z.output<typeof matrixSchema>;

/** The `result` of a HIGHCHART. */
export const chartSchema = z.object({ options: jsonObject });
