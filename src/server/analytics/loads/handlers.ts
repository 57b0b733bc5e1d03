import { isBuiltIn, nameIn } from '../../../protocol/analytics/collections.ts';
import { commands } from '../../../protocol/commands/index.ts';
import type { Context } from '../../context.ts';
import { handle, handleBatch, NO_DATA } from '../../http/handler.ts';
import { jobTable } from '../../jobs/table.ts';
import { mapOutcomes } from '../../outcomes.ts';
import { fetchOne, filterOf } from '../../tables/fetch.ts';
import { editsIn, massEdit } from '../../tables/mass-edit.ts';
import type { RowOperation, Table } from '../../tables/table.ts';
import { updateRows } from '../../tables/update.ts';
import { addRow, deleteRow } from '../../tables/write.ts';
import { ensureMainSchema } from '../schemas/manage.ts';
import {
  findCollection,
  getCollection,
  loadCatalogue,
  type Deployed,
} from '../storage/catalogue.ts';
import { truncate } from '../storage/changes.ts';
import { writableTable } from '../storage/tables.ts';
import { bufferChunk, findChunk, flush } from './chunks.ts';
import { startLoad } from './job.ts';
import { flushAll } from './refresh.ts';

const { analytics } = commands;

/** Rates can be loaded into a partition that has no schema yet. */
async function getSource(context: Context, reference: string): Promise<Deployed> {
  const found = findCollection(await loadCatalogue(context), reference, 'DMDS');
  if (!found && isBuiltIn(nameIn(reference))) await ensureMainSchema(context);
  return found ?? getCollection(context, reference, 'DMDS');
}

async function tableFor(
  context: Context,
  reference: string,
  operation: RowOperation,
): Promise<Table> {
  return writableTable(context, await getSource(context, reference), operation);
}

export const loadHandlers = [
  handle(analytics.add, async (context, { params, body }) => ({
    data: [await addRow(context, await tableFor(context, params.collection, 'ADD'), body.data)],
  })),

  handleBatch(analytics.update, async (context, { params, bodies }) => {
    const table = await tableFor(context, params.collection, 'UPDATE');
    return mapOutcomes(await updateRows(context, table, bodies), ({ row }) => ({ data: [row] }));
  }),

  handle(analytics.delete, async (context, { params, body }) => ({
    data: [await deleteRow(context, await tableFor(context, params.collection, 'DELETE'), body)],
  })),

  handle(analytics.massEdit, async (context, { params, body }) => {
    const table = await tableFor(context, params.collection, 'UPDATE');
    const count = await massEdit(context, table, filterOf(body.data.filterCriteria), editsIn(body));
    return { data: [String(count)] };
  }),

  handle(analytics.load, async (context, { params, body: { data } }) => {
    const source = await getSource(context, params.collection);
    const chunk = await bufferChunk(context, source, params, data);
    if (!data.options?.direct2ds) return { data: [chunk] };
    await flush(context, source);
    return { data: [{ ...chunk, status: 'FLUSHED' }] };
  }),

  handle(analytics.chunk, async (context, { params }) => {
    const chunk = await findChunk(context, await getSource(context, params.collection), params);
    return chunk ? { data: [chunk] } : NO_DATA;
  }),

  handle(analytics.flush, async (context, { params }) => {
    await flushAll(context, await getSource(context, params.collection));
    return NO_DATA;
  }),

  // Of two with one name, the datamart is the one whose rows a refresh brings back.
  handle(analytics.truncate, async (context, { params }) => {
    await truncate(context, await getCollection(context, params.collection, 'DM'));
    return NO_DATA;
  }),

  handle(analytics.reload, async (context, { params }) => {
    const collection = await getCollection(context, params.collection);
    const source = params.source === undefined ? null : await getSource(context, params.source);
    const jobId = await startLoad(context, collection, {
      work: 'reload',
      sourceName: source?.uniqueName,
    });
    return fetchOne(context, jobTable(context), jobId);
  }),
];
