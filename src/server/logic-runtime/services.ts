/** What a logic can ask of the server besides reading rows. Both threads check it by these. */
import * as z from 'zod';
import type { JsonObject } from '../../protocol/json.ts';
import { querySchema, resultColumnSchema } from '../../protocol/shapes/analytic-query.ts';
import { collectionSchema } from '../../protocol/shapes/collection.ts';
import { EVENT_OPERATIONS } from '../../protocol/shapes/events.ts';
import { elementSchema } from '../../protocol/shapes/logic.ts';
import { json, jsonObject, listOf } from '../../protocol/shapes/tolerant.ts';

export interface Service<Request extends JsonObject, Answer> {
  name: string;
  request: z.ZodType<Request>;
  answer: z.ZodType<Answer>;
}

export function service<Request extends JsonObject, Answer>(
  name: string,
  request: z.ZodType<Request>,
  answer: z.ZodType<Answer>,
): Service<Request, Answer> {
  return { name, request, answer };
}

const nothing = z.object({});
const text = z.string();

const writeRequest = z.object({
  operation: z.enum(['add', 'addOrUpdate', 'update', 'delete']),
  typeCode: text,
  values: jsonObject,
  /** Chooses among the versions of a lookup table that is given by its name. */
  date: text,
});
export type WriteRequest = z.output<typeof writeRequest>;

const httpRequest = z.object({
  /** With a bound partition, a path below its address. */
  url: text,
  boundPartition: text.nullable(),
  method: text,
  headers: z.record(text, text),
  body: text.nullable(),
});
export type HttpRequest = z.output<typeof httpRequest>;

const httpAnswer = z.object({ status: z.number(), body: text });
export type HttpAnswer = z.output<typeof httpAnswer>;

const emailRequest = z.object({ to: text, subject: text, text });
export type EmailRequest = z.output<typeof emailRequest>;

const customEventRequest = z.object({
  object: json,
  customEventType: text.nullable(),
  operation: z.enum(EVENT_OPERATIONS).nullable(),
});
export type CustomEventRequest = z.output<typeof customEventRequest>;

const listInForce = z.object({ id: z.number(), label: text, targetDate: text.nullable() });
export type ListInForce = z.output<typeof listInForce>;

const workflowsRequest = z.object({
  typedIds: z.array(text),
  /** With none, the latest workflow. With any, the latest of that status since the last approval. */
  statuses: z.array(z.enum(['DENIED', 'WITHDRAWN'])),
  /** The workflow with its steps, or the object as it was submitted. */
  part: z.enum(['info', 'state']),
});
export type WorkflowsRequest = z.output<typeof workflowsRequest>;

export const logicQuerySchema = querySchema.extend({
  /** Expressions that must hold for a row, and for a group. */
  conditions: listOf(text),
  groupConditions: listOf(text),
});
export type LogicQuery = z.output<typeof logicQuerySchema>;

const analyticQueryRequest = z.object({
  query: logicQuerySchema,
  startRow: z.number(),
  /** Null for all. */
  rowCount: z.number().nullable(),
});

export const analyticQueryAnswer = z.object({
  columns: z.array(resultColumnSchema),
  currency: text.nullable(),
  rows: z.array(jsonObject),
});
export type LogicAnswer = z.output<typeof analyticQueryAnswer>;

export const SERVICES = {
  /** The version that is in force on a date. */
  logic: service(
    'logic',
    z.object({ uniqueName: text, date: text }),
    z.object({ formulaNature: text.nullable(), elements: z.array(elementSchema) }).nullable(),
  ),
  /** What people call a table. */
  title: service('title', z.object({ typeCode: text, table: text.optional() }), text),
  /** The totals of a product's bill of materials. */
  bill: service('bill', z.object({ sku: text, date: text }), z.array(jsonObject)),
  /** With no name, the user on whose behalf the logic runs. */
  user: service('user', z.object({ loginName: text.nullable() }), jsonObject.nullable()),
  site: service(
    'site',
    nothing,
    z.object({ partitionName: text, baseUrl: text, boundPartitions: z.array(text) }),
  ),
  /** By typed id, for those of the objects that have such a workflow. */
  workflows: service('workflows', workflowsRequest, jsonObject),
  /** A stored quote with its lines. */
  document: service('document', z.object({ typedId: text }), jsonObject.nullable()),
  /** The approved price lists in which an item is looked for, in that order. */
  priceListsInForce: service(
    'priceListsInForce',
    z.object({ name: text, date: text }),
    z.array(listInForce),
  ),
  summary: service('summary', z.object({ typeCode: text, query: jsonObject }), z.array(jsonObject)),
  analyticQuery: service('analyticQuery', analyticQueryRequest, analyticQueryAnswer),
  /** The id of the first row of each batch. */
  batchStarts: service(
    'batchStarts',
    z.object({ query: logicQuerySchema, size: z.number().int().positive() }),
    z.array(z.number()),
  ),
  /** By a name such as `DM.Sales`. */
  collection: service('collection', z.object({ reference: text }), collectionSchema.nullable()),
  /** By priority. */
  assignments: service('assignments', z.object({ customerId: text }), z.array(jsonObject)),
  readCache: service('readCache', z.object({ key: text }), text.nullable()),
  writeCache: service('writeCache', z.object({ key: text, value: text.nullable() }), z.null()),
  write: service('write', writeRequest, jsonObject),
  /** Answers with the job's id. */
  calculateGrid: service(
    'calculateGrid',
    z.object({ gridId: z.number(), skus: z.array(text).nullable() }),
    z.number(),
  ),
  /** Answers with the job's id. */
  runFieldSet: service('runFieldSet', z.object({ fieldSetId: z.number() }), z.number()),
  http: service('http', httpRequest, httpAnswer),
  email: service('email', emailRequest, z.null()),
  customEvent: service('customEvent', customEventRequest, z.null()),
};
