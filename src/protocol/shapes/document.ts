/** What quotes and agreements share: a header, and a flat list of folders and lines. */
import * as z from 'zod';
import { Limits } from '../limits.ts';
import { inputSchema } from './inputs.ts';
import { resultSchema } from './results.ts';
import {
  calendarDate,
  dateTime,
  decimal,
  flag,
  integer,
  json,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

/** The header input that holds the customer's id. */
export const CUSTOMER_INPUT = 'Customer';

export const lineSchema = z.object({
  typedId: text,
  version: orNull(integer),
  lineId: z.string(),
  /** The `lineId` of its folder. */
  parentId: text,
  folder: flag,
  sku: text,
  label: text,
  inputs: listOf(inputSchema),
  /** Of a folder, its subtotals. */
  outputs: listOf(resultSchema),
  /** Only Pricedesk sends the rest. Why it could not be priced. */
  failure: text,
  /** Changes whenever anything else of a priced line does. */
  fingerprint: text,
});
export type Line = z.output<typeof lineSchema>;

/** A document as a list shows it. */
export const headerSchema = z.object({
  /** `null.Q` until it is saved. */
  typedId: withDefault(z.string(), ''),
  version: orNull(integer),
  uniqueName: text,
  label: text,
  workflowStatus: text,
  /** The pricing date, and the first day that it is valid. */
  targetDate: orNull(calendarDate),
  /** The last day that it is valid. */
  expiryDate: orNull(calendarDate),
  externalRef: text,
  customerId: text,
  customerName: text,
  additionalInfo1: text,
  additionalInfo2: text,
  additionalInfo3: text,
  additionalInfo4: text,
  createDate: orNull(dateTime),
  createdBy: orNull(integer),
  createdByName: text,
  lastUpdateDate: orNull(dateTime),
  lastUpdateByName: text,
  submittedByName: text,
  approvedByName: text,
  deniedByName: text,
  /** These three hold unique names. */
  rootUniqueName: text,
  prevRev: text,
  supersededBy: text,
  /** Only Pricedesk sends the rest. */
  total: orNull(decimal),
  currency: text,
  numberOfLines: orNull(integer),
});
export type Header = z.output<typeof headerSchema>;

export const documentSchema = headerSchema.extend({
  /** HTML that the customer reads. */
  headerText: text,
  inputs: listOf(inputSchema),
  outputs: listOf(resultSchema),
  /** A folder comes before what it holds. */
  lineItems: listOf(lineSchema),
  serverMessages: listOf(z.string()),
  /** Why the header logic failed. Only Pricedesk sends it. */
  failure: text,
});
export type PricedDocument = z.output<typeof documentSchema>;

const shortText = orNull(z.string().max(Limits.keyLength));
const longText = orNull(z.string().max(Limits.textLength));

export interface DraftInput {
  name: string;
  value?: z.output<typeof json> | undefined;
  inheritedValue?: z.output<typeof json> | undefined;
  /** Of a layout. */
  inputs?: readonly DraftInput[] | null | undefined;
}

const draftInputSchema: z.ZodType<DraftInput, DraftInput> = z.object({
  name: z.string().max(Limits.keyLength),
  value: json.optional(),
  inheritedValue: json.optional(),
  inputs: z.array(z.lazy(() => draftInputSchema)).nullish(),
});
const draftInputs = withDefault(z.array(draftInputSchema).max(Limits.inputsOfOne), []);

const draftLineSchema = z.object({
  /** A line with none is given one. */
  lineId: shortText,
  parentId: shortText,
  folder: flag,
  sku: shortText,
  label: longText,
  inputs: draftInputs,
  /** Only those that are `overridden` count. */
  outputs: listOf(z.object({ resultName: z.string(), result: orNull(json), overridden: flag })),
  fingerprint: shortText,
});
export type DraftLine = z.output<typeof draftLineSchema>;

/** All that the server takes from a document that is sent to it. It works out the rest. */
export const draftSchema = z.object({
  uniqueName: shortText,
  version: orNull(integer),
  label: shortText,
  targetDate: orNull(calendarDate),
  expiryDate: orNull(calendarDate),
  externalRef: shortText,
  additionalInfo1: longText,
  additionalInfo2: longText,
  additionalInfo3: longText,
  additionalInfo4: longText,
  headerText: orNull(z.string().max(Limits.headerTextLength)),
  inputs: draftInputs,
  lineItems: withDefault(
    z
      .array(z.unknown())
      .max(Limits.documentLines, `A document may have at most ${Limits.documentLines} lines`)
      .pipe(z.array(draftLineSchema)),
    [],
  ),
});
export type Draft = z.output<typeof draftSchema>;
