/** The services behind `executeSqlQuery` and the table context. */
import * as z from 'zod';
import { isScalar, type Scalar } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { DATA_TYPES } from '../../protocol/shapes/collection.ts';
import { jsonObject } from '../../protocol/shapes/tolerant.ts';
import { analyticQueryAnswer, logicQuerySchema as query, service } from './services.ts';

const text = z.string();
const name = text.min(1, 'Expected a name').max(Limits.keyLength);
const column = z.object({ name, type: z.enum(DATA_TYPES) });

const statement = z.object({
  sql: text,
  bindings: z.array(z.custom<Scalar>(isScalar, 'Expected a single value')),
});

const datamartSqlRequest = statement.extend({
  sources: z.array(z.object({ name, query })),
  with: z.array(statement.extend({ name })),
});
export type DatamartSqlRequest = z.output<typeof datamartSqlRequest>;

const tableOrigin = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('columns'),
    columns: z.array(column),
    indexed: z.array(text),
    rows: z.array(jsonObject),
  }),
  z.object({ kind: z.literal('select'), sql: text }),
  z.object({ kind: z.literal('query'), query }),
  z.object({
    kind: z.literal('objects'),
    typeCode: text,
    table: text.optional(),
    /** Null for all. */
    fields: z.array(text).nullable(),
  }),
]);
export type TableOrigin = z.output<typeof tableOrigin>;

const tableDescription = z.object({
  name,
  columns: z.array(column),
  rowCount: z.number(),
  addedRows: z.number(),
});
export type TableDescription = z.output<typeof tableDescription>;

const inContext = z.object({ contextId: text });

export const SQL_SERVICES = {
  datamartSql: service('datamartSql', datamartSqlRequest, analyticQueryAnswer),
  createTable: service('createTable', inContext.extend({ name, origin: tableOrigin }), z.null()),
  /** With no name, all of them. */
  dropTables: service('dropTables', inContext.extend({ name: text.nullable() }), z.null()),
  loadTable: service(
    'loadTable',
    inContext.extend({ name, rows: z.array(jsonObject) }),
    z.number(),
  ),
  queryTables: service('queryTables', inContext.extend({ sql: text }), analyticQueryAnswer),
  updateTables: service('updateTables', inContext.extend({ sql: text }), z.number()),
  describeTables: service('describeTables', inContext, z.array(tableDescription)),
};
