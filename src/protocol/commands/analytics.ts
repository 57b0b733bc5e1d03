/** A `collection` in a path is a typed id, or a name such as `DMDS.Sales` or `DM.Sales`. */
import * as z from 'zod';
import { queryAnswer, queryRequest, sqlQueryRequest } from '../shapes/analytic-query.ts';
import {
  analyticsSchemaSchema,
  collectionSchema,
  dataChunkSchema,
  loadStatusSchema,
  lossSchema,
} from '../shapes/collection.ts';
import { manyOf, nothing, oneOf, oneOrNoneOf, pageOf, writtenOf } from '../shapes/envelope.ts';
import {
  addRequest,
  deleteRequest,
  fetchRequest,
  loadRequest,
  massEditRequest,
  updateRequest,
} from '../shapes/requests.ts';
import { jobSchema, partialRowSchema, rowSchema } from '../shapes/rows.ts';
import { flag, integer, orNull, text } from '../shapes/tolerant.ts';
import { action, noBody, noParams, read, rowWrite } from './command.ts';

const sim = z.literal('sim').optional();
const oneSchema = z.object({ schemaName: z.string(), sim });
const wholeSchema = z.object({ data: analyticsSchemaSchema });
const oneCollection = z.object({ collection: z.string() });
const chunkNumber = z.coerce.number<number | string>().int().min(1).max(1e9);

export const schemaCommands = {
  create: action({
    name: 'datamart.newschema',
    summary: 'Creates the main schema if there is none, and else a schema with one empty datamart',
    params: z.object({ sim }),
    request: z.object({ data: orNull(z.object({ label: text })) }),
    response: oneOf(analyticsSchemaSchema),
    access: 'analytics.edit',
  }),
  get: read({
    name: 'datamart.getschema',
    summary: 'A draft or a production schema, or no data if there is none of that name',
    params: oneSchema,
    request: noBody,
    response: oneOrNoneOf(analyticsSchemaSchema),
    access: 'analytics.view',
  }),
  list: read({
    name: 'pricedesk.fetchschemas',
    summary: 'Every draft schema',
    params: noParams,
    request: noBody,
    response: manyOf(analyticsSchemaSchema),
    access: 'analytics.view',
  }),
  save: action({
    name: 'datamart.saveschema',
    summary: 'Checks and saves a draft, and with `deploy` makes it the production schema',
    params: z.object({ options: z.array(z.enum(['deploy', 'sim'])) }),
    request: wholeSchema,
    response: oneOf(analyticsSchemaSchema),
    access: 'analytics.edit',
  }),
  previewDeploy: read({
    name: 'pricedesk.previewdeploy',
    summary: 'Checks a draft, and says what data deploying it would drop',
    params: noParams,
    request: wholeSchema,
    response: manyOf(lossSchema),
    access: 'analytics.edit',
  }),
  update: action({
    name: 'datamart.updateschema',
    summary: "Changes a schema's label",
    params: noParams,
    request: z.object({
      data: z.object({ uniqueName: z.string(), version: orNull(integer), label: text }),
    }),
    response: oneOrNoneOf(analyticsSchemaSchema),
    access: 'analytics.edit',
  }),
  copy: action({
    name: 'datamart.copyschema',
    summary: "Copies a datamart's schema into a new draft",
    params: oneSchema,
    request: noBody,
    response: oneOf(analyticsSchemaSchema),
    access: 'analytics.edit',
  }),
  revert: action({
    name: 'datamart.revertschema',
    summary: 'Takes a draft back to what was last deployed',
    params: oneSchema,
    request: noBody,
    response: oneOf(analyticsSchemaSchema),
    access: 'analytics.edit',
  }),
  delete: action({
    name: 'datamart.deleteschema',
    summary: 'Deletes a draft, or a production schema with its data',
    params: oneSchema,
    request: noBody,
    response: nothing,
    access: 'analytics.edit',
  }),
};

const fetchRows = read({
  name: 'datamart.fetch',
  summary: 'The rows of a data source or a datamart',
  params: oneCollection,
  request: fetchRequest.extend({
    /** With either of these, amounts and quantities come as a query sees them, and not as stored. */
    converted: flag,
    currency: text,
  }),
  response: pageOf(partialRowSchema),
  access: 'analytics.view',
});

export const analyticsCommands = {
  collections: read({
    name: 'datamart.getfcs',
    summary: 'The deployed collections of a type (DMDS or DM), or one of them',
    params: z.object({ typeOrCollection: z.string().optional() }),
    request: noBody,
    response: manyOf(collectionSchema),
    access: 'analytics.view',
  }),
  dataSource: read({
    name: 'datamart.getdatasource',
    summary: 'The names of the deployed data sources, or one of them in full',
    params: z.object({ uniqueName: z.string().optional() }),
    request: noBody,
    response: manyOf(z.union([z.string(), collectionSchema])),
    access: 'analytics.view',
  }),
  datamarts: read({
    name: 'datamart.getdatamart',
    summary: 'The deployed datamarts, or with `draft` those of the draft schemas',
    params: z.object({ draft: z.literal('draft').optional() }),
    request: noBody,
    response: manyOf(collectionSchema.partial({ typedId: true })),
    access: 'analytics.view',
  }),
  query: read({
    name: 'datamart.query',
    summary: 'Groups, aggregates and converts the rows of a datamart or a data source',
    params: noParams,
    request: queryRequest,
    response: queryAnswer,
    access: 'analytics.view',
  }),
  sqlQuery: read({
    name: 'datamart.sqlquery',
    summary: 'Runs a SELECT whose tables are the results of queries',
    params: noParams,
    request: sqlQueryRequest,
    response: queryAnswer,
    access: 'analytics.view',
  }),
  fetch: fetchRows,
  fetchNoCount: {
    ...fetchRows,
    name: 'datamart.fetchnocount',
    summary: 'As datamart.fetch, without counting the rows',
  },
  add: rowWrite({
    name: 'datamart.add',
    summary: 'Adds a row to a data source',
    params: oneCollection,
    request: addRequest,
    response: oneOf(rowSchema),
    access: 'analytics.edit',
  }),
  update: rowWrite({
    name: 'datamart.update',
    summary: 'Changes a row of a data source, unless its version is stale',
    params: oneCollection,
    request: updateRequest,
    response: writtenOf(rowSchema),
    access: 'analytics.edit',
  }),
  delete: rowWrite({
    name: 'datamart.delete',
    summary: 'Deletes a row of a data source, by typed id or by key',
    params: oneCollection,
    request: deleteRequest,
    response: oneOrNoneOf(rowSchema),
    access: 'analytics.edit',
  }),
  massEdit: action({
    name: 'datamart.massedit',
    summary: 'Sets or adjusts fields on every row of a data source that a filter matches',
    params: oneCollection,
    request: massEditRequest,
    response: oneOrNoneOf(integer),
    access: 'analytics.edit',
  }),
  load: action({
    name: 'datamart.loaddata',
    summary: 'Checks a chunk of rows and buffers it for a data source, all or none',
    params: z.object({
      collection: z.string(),
      resourceId: z.string().optional(),
      chunkNumber: chunkNumber.optional(),
      digest: z.string().optional(),
    }),
    request: z.object({
      data: loadRequest.shape.data.extend({
        /** With `direct2ds` the rows are flushed at once. */
        options: orNull(z.object({ direct2ds: flag })),
      }),
    }),
    response: oneOrNoneOf(dataChunkSchema),
    access: 'analytics.edit',
  }),
  chunk: read({
    name: 'datamart.getdatachunk',
    summary: 'The chunk that was uploaded with that digest, or no data',
    params: z.object({
      collection: z.string(),
      resourceId: z.string(),
      chunkNumber,
      digest: z.string(),
    }),
    request: noBody,
    response: oneOrNoneOf(dataChunkSchema),
    access: 'analytics.edit',
  }),
  flush: action({
    name: 'datamart.util/flush',
    summary: "Stores what is buffered for a data source, or for a datamart's sources",
    params: oneCollection,
    request: noBody,
    response: nothing,
    access: 'analytics.edit',
  }),
  truncate: action({
    name: 'datamart.util/truncate',
    summary: 'Deletes every row, buffered ones included',
    params: oneCollection,
    request: noBody,
    response: nothing,
    access: 'analytics.edit',
  }),
  reload: action({
    name: 'datamart.reload',
    summary: 'Starts a job that refreshes a datamart, replicates master data or fills the calendar',
    params: z.object({ collection: z.string(), source: z.string().optional() }),
    request: noBody,
    response: oneOrNoneOf(jobSchema),
    access: 'analytics.edit',
  }),
  status: read({
    name: 'datamart.status',
    summary: 'How loading stands, for one collection or for all',
    params: z.object({ collection: z.string().optional() }),
    request: noBody,
    response: manyOf(loadStatusSchema),
    access: 'analytics.view',
  }),
};
