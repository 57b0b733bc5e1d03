import { commands } from '../../protocol/commands/index.ts';
import type { Criteria } from '../../protocol/criteria.ts';
import { isApplied } from '../../protocol/shapes/change-request.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import { inTransaction, type Context } from '../context.ts';
import { handle, handleBatch, NO_DATA, type Handler } from '../http/handler.ts';
import { mapOutcomes } from '../outcomes.ts';
import { invalid } from '../refusal.ts';
import { fetchOne, fetchPage, filterOf } from '../tables/fetch.ts';
import { idFrom, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { editsIn } from '../tables/mass-edit.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { findConflicts, resolveConflicts } from './conflicts.ts';
import { changesOf, describeItems } from './describe.ts';
import { deleteMatching, massEditMatching, revertMatching } from './edit-matching.ts';
import { addSandboxRow, revertRow, updateSandboxRows } from './edit-rows.ts';
import { loadIntoSandbox } from './load.ts';
import { inSandbox } from './propose.ts';
import { changeRequest, createRequest, getRequest } from './request.ts';
import { openSandbox, type Sandbox } from './sandbox.ts';
import { accessTo } from './source.ts';
import { previewSubmission, submitRequest } from './submit.ts';
import { allRequestsTable, requestTable } from './tables.ts';
import { writableTypeTable } from './types.ts';

const { changeRequests, requestTypes } = commands;

function handleMatching(
  command: typeof changeRequests.revert,
  change: (context: Context, sandbox: Sandbox, filter: Criteria) => Promise<number>,
): Handler {
  return handle(command, async (outer, { params, body }) => {
    const filter = filterOf(body.data.filterCriteria);
    const count = await inSandbox(outer, params.requestId, (context, sandbox) =>
      change(context, sandbox, filter),
    );
    return { data: [count] };
  });
}

function deleteRequest(outer: Context, id: number, body: RowRequest): Promise<Row> {
  return changeRequest(outer, id, (context, { typedId }) => {
    if (typedIdIn(body) === typedId) return deleteRow(context, allRequestsTable(context), body);
    throw invalid({ typedId: `The path names ${typedId}, but the request ${typedIdIn(body)}.` });
  });
}

export const changeRequestHandlers = [
  handle(changeRequests.list, (context, { params: { id }, body }) => {
    const table = requestTable(context);
    return id === undefined ? fetchPage(context, table, body) : fetchOne(context, table, id);
  }),

  handle(changeRequests.create, async (context, { body: { data } }) => ({
    data: [await createRequest(context, data.dcrTypeName, data.label)],
  })),

  handle(changeRequests.rename, async (outer, { body }) => {
    const table = allRequestsTable(outer);
    const id = idFrom(table, typedIdIn(body));
    const { row } = await changeRequest(outer, id, (context) => updateRow(context, table, body));
    return { data: [row] };
  }),

  handle(changeRequests.fetchRows, async (context, { params: { requestId, option }, body }) => {
    const request = await getRequest(context, requestId);
    // An approver is shown the changes, but not the rest of a table that they may not read.
    if (!option) requirePermission(context.user, accessTo(request).view);
    return fetchPage(context, (await openSandbox(context, request, option)).view, body);
  }),

  handle(changeRequests.addRow, async (context, { params, body }) => ({
    data: [await addSandboxRow(context, params.requestId, body.data)],
  })),

  handleBatch(changeRequests.updateRow, async (context, { params, bodies }) => {
    const outcomes = await updateSandboxRows(context, params.requestId, bodies);
    return mapOutcomes(outcomes, (row) => ({ data: [row] }));
  }),

  handle(changeRequests.delete, async (context, { params, body }) => {
    const remove = parseTypedId(typedIdIn(body))?.typeCode === 'DCR' ? deleteRequest : revertRow;
    return { data: [await remove(context, params.requestId, body)] };
  }),

  handle(changeRequests.submit, async (context, { params: { requestId }, body }) => {
    await submitRequest(context, requestId, body.data?.submitReason?.trim() || null);
    return fetchOne(context, requestTable(context), requestId);
  }),

  handleMatching(changeRequests.deleteRows, deleteMatching),
  handleMatching(changeRequests.revert, revertMatching),

  handle(changeRequests.massEdit, async (outer, { params, body }) => {
    const filter = filterOf(body.data.filterCriteria);
    const count = await inSandbox(outer, params.requestId, (context, sandbox) =>
      massEditMatching(context, sandbox, filter, editsIn(body)),
    );
    return { data: [count] };
  }),

  handle(changeRequests.load, async (outer, { params, body }) => {
    await inSandbox(outer, params.requestId, (context, sandbox) =>
      loadIntoSandbox(context, sandbox, body),
    );
    return { data: [body.data.data.length] };
  }),

  handle(changeRequests.changes, async (context, { params }) => {
    const request = await getRequest(context, params.requestId);
    return { data: changesOf(await describeItems(context, request)) };
  }),

  handle(changeRequests.conflicts, async (outer, { params }) => {
    const request = await getRequest(outer, params.requestId);
    if (isApplied(request)) return { data: [] };
    const sandbox = await openSandbox(outer, request);
    return { data: await inTransaction(outer, (context) => findConflicts(context, sandbox)) };
  }),

  handle(changeRequests.resolve, async (outer, { params, body }) => {
    await inSandbox(outer, params.requestId, (context, sandbox) =>
      resolveConflicts(context, sandbox, body.data),
    );
    return NO_DATA;
  }),

  handle(changeRequests.previewWorkflow, async (context, { params }) => ({
    data: [{ workflow: await previewSubmission(context, params.requestId) }],
  })),

  handle(requestTypes.add, async (context, { body }) => ({
    data: [await addRow(context, writableTypeTable(context), body.data)],
  })),

  handle(requestTypes.update, async (context, { body }) => ({
    data: [(await updateRow(context, writableTypeTable(context), body)).row],
  })),

  handle(requestTypes.delete, async (context, { body }) => ({
    data: [await deleteRow(context, writableTypeTable(context), body)],
  })),
];
