/** The request and the answer of `datamart.query`. */
import * as z from 'zod';
import { DATA_TYPES } from './collection.ts';
import { fetchRequest } from './requests.ts';
import {
  boolean,
  flag,
  integer,
  jsonObject,
  lenient,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

const projectionSchema = z.object({
  alias: text,
  label: text,
  /** Such as `SUM({field})`. The manual calls it `expr`. */
  expression: text,
  expr: text,
  /** What stands for each name in braces. */
  parameters: withDefault(jsonObject, {}),
});
export type ProjectionRequest = z.output<typeof projectionSchema>;

const projectionOrText = z.union([z.string(), projectionSchema]);

export const querySchema = z.object({
  /** A datamart or a data source, such as `DM.Sales`. */
  datamart: text,
  source: text,
  /** By alias, or as a list. */
  projections: z.union([z.array(projectionOrText), z.record(z.string(), projectionOrText)]),
  /** On the rows, before they are grouped. */
  filter: orNull(jsonObject),
  dimensionFilters: listOf(jsonObject),
  /** On the aliases, after grouping. */
  aggregateFilter: orNull(jsonObject),
  /** Aliases, each with a leading minus for descending order. */
  sortBy: listOf(z.string()),
  limit: orNull(integer.refine((rows) => rows >= 0, 'Expected 0 or more')),
  /** Whether rows are grouped by the projections that hold no aggregate. */
  rollup: withDefault(boolean, true),
  options: orNull(z.object({ currency: text })),
});
export type QueryRequest = z.output<typeof querySchema>;
export type QueryInput = z.input<typeof querySchema>;

/** Unlike in a fetch, `endRow` is the last row that is wanted. */
export const queryRequest = fetchRequest
  .pick({ startRow: true, endRow: true, sortBy: true })
  .extend({ data: z.object({ query: querySchema }) });

export const sqlQueryRequest = fetchRequest.pick({ startRow: true, endRow: true }).extend({
  data: z.object({
    /** The tables that the SQL can read, by name. */
    sources: z.record(z.string(), z.object({ query: querySchema })),
    /** Further tables by name, each a SELECT. */
    with: withDefault(z.record(z.string(), z.string()), {}),
    sql: z.string(),
  }),
});

export const resultColumnSchema = z.object({
  alias: z.string(),
  label: z.string(),
  type: z.enum(DATA_TYPES),
  formatType: text,
  isAggregate: flag,
});
export type ResultColumn = z.output<typeof resultColumnSchema>;

export const queryAnswer = z
  .object({
    data: listOf(jsonObject),
    totalRows: orNull(integer),
    /** Other servers send neither of these. */
    columns: lenient(z.array(resultColumnSchema), []),
    currency: text,
  })
  .transform(({ data, ...about }) => ({ rows: data, ...about }));
export type QueryAnswer = z.output<typeof queryAnswer>;
