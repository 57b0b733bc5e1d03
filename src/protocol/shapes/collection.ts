/** Data sources and datamarts, which the API calls field collections, and the schemas that hold them. */
import * as z from 'zod';
import { identity } from './rows.ts';
import {
  dateTime,
  embeddedJson,
  flag,
  integer,
  lenient,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

export const DATA_TYPES = [
  'TEXT',
  'NUMBER',
  'INTEGER',
  'DATE',
  'DATETIME',
  'MONEY',
  'CURRENCY',
  'QUANTITY',
  'UOM',
  'LOB',
  'BOOLEAN',
] as const;
export type DataType = (typeof DATA_TYPES)[number];

export const FUNCTIONAL_TYPES = [
  'ALT-KEY',
  'LEVEL',
  'PERUNITBASIS',
  'PERCENTBASIS',
  'PRICINGDATE',
  'TIMEDIMENSION',
] as const;
export type FunctionalType = (typeof FUNCTIONAL_TYPES)[number];

/** What a field is expressed in, where that is not the currency or the unit of its source. */
export const conversionSchema = z.object({
  ccyField: text,
  ccyCode: text,
  uomField: text,
  uomCode: text,
  /** With it, units are converted by each product's own factors. */
  skuField: text,
  /** What a price per unit is multiplied by, in place of the datamart's per-unit basis. */
  qtyField: text,
});
export type Conversion = z.output<typeof conversionSchema>;

export const collectionFieldSchema = z.object({
  name: z.string(),
  label: text,
  /** A datamart's field takes the type of its source field, and a calculated one may leave it out. */
  type: orNull(z.enum(DATA_TYPES)),
  key: flag,
  /** Whether it is offered to group and filter by. */
  dimension: flag,
  functionalType: orNull(z.enum(FUNCTIONAL_TYPES)),
  /** Orders alternative keys and level keys, lowest first. */
  rank: orNull(integer),
  measureType: orNull(z.enum(['PERUNIT', 'EXTENDED', 'FIXED'])),
  conversion: orNull(conversionSchema),
  /** Such as PERCENT. */
  formatType: text,
  /** Of a calculated field. */
  expression: text,
  /** Of a datamart's field, such as `DMDS.Product`. With neither this nor an expression, logics fill it. */
  source: text,
  /** Its name in that source, or in the master data that a source replicates. */
  sourceField: text,
  /** The server adds these itself, such as the month of a date. */
  system: flag,
  /** Set by the server where the expression holds an aggregate, as `SUM(Margin) / SUM(Revenue)` does. */
  aggregation: flag,
});
export type CollectionField = z.output<typeof collectionFieldSchema>;
export type CollectionFieldInput = z.input<typeof collectionFieldSchema>;

/** Sums by some fields, worked out at each refresh. Queries that need no more read them instead. */
export const rollupSchema = z.object({
  fields: z.array(z.string()),
  /** Null for the base currency. */
  currency: text,
});
export type Rollup = z.output<typeof rollupSchema>;

export const definitionSchema = z.object({
  uniqueName: z.string(),
  label: text,
  fields: listOf(collectionFieldSchema),
  /** Of a source that replicates products (P), customers (C) or price records (PR). */
  sourceTypeCode: text,
  /** A datamart's primary source, such as `DMDS.Sales`. It has a row for each row there. */
  source: text,
  baseCcyCode: text,
  baseUomCode: text,
  rollups: listOf(rollupSchema),
});
export type Definition = z.output<typeof definitionSchema>;
export type DefinitionInput = z.input<typeof definitionSchema>;

const loadState = {
  /** PENDING, PROCESSING, ERROR or READY. */
  status: withDefault(z.string(), 'READY'),
  /** When its rows last changed. */
  calculationDate: orNull(dateTime),
  calculationMessages: lenient(embeddedJson(z.array(z.string())), []),
};

/** One that is deployed. */
export const collectionSchema = definitionSchema.extend({
  ...identity,
  ...loadState,
  type: z.string(),
  /** Of the draft that defines it. */
  schemaName: text,
  /** A simulation's datamart can be edited. */
  simulation: flag,
  numberOfRows: orNull(integer),
  /** Uploaded to a source and not yet flushed. */
  bufferedRows: withDefault(integer, 0),
  /** Whether a datamart's sources have changed since it was refreshed. */
  needsRefresh: flag,
  /** What a query answers in if it asks for no currency. Null where amounts are not converted. */
  defaultCurrency: text,
});
export type Collection = z.output<typeof collectionSchema>;

export const loadStatusSchema = z.object({
  ...loadState,
  typedId: text,
  uniqueName: text,
  sourceUniqueName: text,
});
export type LoadStatus = z.output<typeof loadStatusSchema>;

/** The main schema holds every data source. Each other schema holds one datamart. */
export const analyticsSchemaSchema = z.object({
  uniqueName: z.string(),
  version: withDefault(integer, 0),
  label: text,
  main: flag,
  simulation: flag,
  draft: flag,
  /** Of a draft: whether it has a production schema, and whether it differs from that. */
  deployed: flag,
  changed: flag,
  dataSources: listOf(definitionSchema),
  datamarts: listOf(definitionSchema),
});
export type AnalyticsSchema = z.output<typeof analyticsSchemaSchema>;
export type AnalyticsSchemaInput = z.input<typeof analyticsSchemaSchema>;

/** Stored values that a deploy would drop. */
export const lossSchema = z.object({
  uniqueName: z.string(),
  /** Null where whole rows go. */
  fieldName: text,
  rows: integer,
  message: z.string(),
});
export type Loss = z.output<typeof lossSchema>;

export const dataChunkSchema = z.object({
  clientResourceId: z.string(),
  chunkNumber: integer,
  digest: text,
  numberOfRows: withDefault(integer, 0),
  /** BUFFERED or FLUSHED. */
  status: text,
});
export type DataChunk = z.output<typeof dataChunkSchema>;
