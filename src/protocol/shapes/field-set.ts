import * as z from 'zod';
import { toObjectType } from '../object-types.ts';
import { inputValueSchema } from './inputs.ts';
import { calculable, count } from './list.ts';
import { identity } from './rows.ts';
import {
  calendarDate,
  embeddedJson,
  json,
  jsonObject,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

export const FIELD_SET_TARGETS = ['P', 'C', 'PX', 'CX', 'MPLI'] as const;
export type TargetType = (typeof FIELD_SET_TARGETS)[number];

/** An element, and the field that its result is written to. */
const mappingSchema = z
  .object({ fromEntry: z.string(), toEntry: z.string() })
  .catchall(json.optional());
export type Mapping = z.output<typeof mappingSchema>;

export const fieldSetConfigurationSchema = z
  .object({
    formulaName: text,
    inputs: listOf(inputValueSchema.catchall(json.optional())),
    /** The type of the rows that are read and written. */
    sourceTypeCode: text,
    extensionName: text,
    /** The `uniqueName` of a manual list. */
    manualListName: text,
    filterCriteria: orNull(embeddedJson(jsonObject)),
    mappings: listOf(mappingSchema),
  })
  .catchall(json.optional());
export type FieldSetConfiguration = z.output<typeof fieldSetConfigurationSchema>;

/** Null for a type that field sets cannot write to. */
export function targetTypeOf({
  sourceTypeCode,
}: {
  sourceTypeCode: string | null;
}): TargetType | null {
  const type = sourceTypeCode === 'MPL' ? 'MPLI' : toObjectType(sourceTypeCode ?? '');
  return FIELD_SET_TARGETS.find((target) => target === type) ?? null;
}

/** All that says what a field set does. */
export const fieldSetSettingsSchema = z.object({
  /** Null calculates by the day of the run. */
  targetDate: orNull(calendarDate),
  errorMode: text,
  configuration: withDefault(
    embeddedJson(fieldSetConfigurationSchema),
    fieldSetConfigurationSchema.parse({}),
  ),
});
export type FieldSetSettings = z.output<typeof fieldSetSettingsSchema>;

/** How the rows fared in a run. */
export const tallySchema = z.object({
  changed: count,
  unchanged: count,
  failed: count,
  /** Someone edited them during the run, and their values stand. */
  kept: count,
});
export type Tally = z.output<typeof tallySchema>;

export const fieldSetSchema = fieldSetSettingsSchema.extend({
  ...identity,
  ...calculable,
  label: withDefault(z.string(), ''),
  lastResult: orNull(tallySchema),
});
export type FieldSet = z.output<typeof fieldSetSchema>;

export const rowPreviewSchema = z.object({
  /** The row as it is stored. */
  before: jsonObject,
  /** The fields that would change, with their new values. */
  changes: withDefault(jsonObject, {}),
  failure: text,
});
export type RowPreview = z.output<typeof rowPreviewSchema>;
