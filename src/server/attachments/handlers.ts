import { commands } from '../../protocol/commands/index.ts';
import { allOf } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { requireOwnerAccess } from '../objects/access.ts';
import { getRow, selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { addRow, deleteById } from '../tables/write.ts';
import { attach, contentOf, fileTable, getOwner } from './files.ts';
import { cancelUpload, receiveFile, slotTable } from './slots.ts';

const { uploads, files } = commands;

async function filesOf(context: Context, owner: string): Promise<Table> {
  return fileTable(context, await getOwner(context, owner));
}

export const attachmentHandlers = [
  handle(uploads.newSlot, async (context) => {
    const { id } = await addRow(context, slotTable(context), {});
    return { data: [{ id: toText(id) }] };
  }),

  handle(uploads.progress, async (context, { params }) => ({
    data: [await getRow(context, slotTable(context), params.slotId)],
  })),

  handle(uploads.cancel, async (context, { params }) => {
    await cancelUpload(context, params.slotId);
    return NO_DATA;
  }),

  handle(uploads.deleteSlot, async (context, { params }) => ({
    data: [await deleteById(context, slotTable(context), params.slotId)],
  })),

  handle(files.list, async (context, { params }) => {
    const query = { criteria: allOf(), sortBy: ['-id'] };
    return { data: await selectRows(context, await filesOf(context, params.owner), query) };
  }),

  handle(files.upload, async (context, { params: { owner, slotId }, request }) => {
    await getOwner(context, owner);
    const row = await receiveFile(context, slotId, request, (inner, file) =>
      attach(inner, owner, file),
    );
    return { data: [row] };
  }),

  handle(files.download, async (context, { params }) => {
    const row = await getRow(context, await filesOf(context, params.owner), params.fileId);
    return { data: null, file: await contentOf(context, row) };
  }),

  handle(files.delete, async (context, { params }) => ({
    data: [await deleteById(context, await filesOf(context, params.owner), params.fileId)],
  })),

  handle(files.downloadById, async (context, { params: { fileId }, request }) => {
    const deletes = new URL(request.url).searchParams.get('delete') === 'true';
    const row = await getRow(context, fileTable(context), fileId);
    requireOwnerAccess(context.user, toText(row.ownerTypedId), deletes ? 'edit' : 'view');
    const file = await contentOf(context, row);
    if (deletes) await deleteById(context, fileTable(context), fileId);
    return { data: null, file };
  }),
];
