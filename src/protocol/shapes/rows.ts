import * as z from 'zod';
import {
  calendarDate,
  dateTime,
  embeddedJson,
  flag,
  integer,
  json,
  jsonObject,
  lenient,
  listOf,
  orNull,
  text,
  typedId,
  withDefault,
} from './tolerant.ts';

export const identity = { typedId, version: withDefault(integer, 0) };

/** Any stored object. Its other fields depend on its type and on the partition's metadata. */
export const rowSchema = z.object(identity).catchall(json.optional());
export type Row = z.output<typeof rowSchema>;

/** A row that `resultFields` may have cut down to any of its fields. */
export const partialRowSchema = jsonObject;

export const attributeMetaSchema = z.object({
  ...identity,
  fieldName: z.string(),
  /** The name that logics use. */
  label: text,
  /** What people see, by language. The empty key is the default. */
  labelTranslations: withDefault(embeddedJson(z.record(z.string(), text)), {}),
  description: text,
  fieldType: orNull(integer),
  formatType: text,
  requiredField: flag,
  readOnly: flag,
  /** For an extension's attribute, the extension's name. */
  name: text,
  /** For a column of a lookup table, the table. */
  lookupTableId: orNull(integer),
});
export type AttributeMeta = z.output<typeof attributeMetaSchema>;

export const EXTENSION_WIDTHS = [3, 6, 8, 10, 20, 30, 50] as const;

export const extensionSchema = z.object({
  label: text,
  numberOfAttributes: withDefault(integer, 30),
  businessKey: listOf(z.string()),
});

/** The content of the settings `productextension` and `customerextension`, by table name. */
export const extensionsSchema = embeddedJson(z.record(z.string(), extensionSchema));
export type Extensions = z.output<typeof extensionsSchema>;

export const lookupTableSchema = z.object({
  ...identity,
  uniqueName: z.string(),
  label: text,
  validAfter: orNull(calendarDate),
  status: text,
  type: z.string(),
  valueType: z.string(),
  formatType: text,
  hideWarnings: flag,
  simulationSet: text,
  /** The folder. */
  nodeId: withDefault(integer, 0),
});
export type LookupTable = z.output<typeof lookupTableSchema>;

export const jobSchema = z.object({
  ...identity,
  status: z.string(),
  trackerType: text,
  targetObject: text,
  jobName: text,
  /** Such as "40%". It and the next three are of the stage that the job is in. */
  progress: text,
  itemsDone: orNull(integer),
  itemsTotal: orNull(integer),
  secondsLeft: orNull(integer),
  stage: text,
  messages: lenient(embeddedJson(z.array(z.string())), []),
  createdBy: orNull(integer),
  createDate: orNull(dateTime),
  processingStart: orNull(dateTime),
  processingEnd: orNull(dateTime),
});
export type Job = z.output<typeof jobSchema>;
