import * as z from 'zod';
import { Limits } from '../limits.ts';
import { partChangeSchema } from '../outline.ts';
import {
  changeRequestSchema,
  conflictSchema,
  requestTypeSchema,
  resolutionSchema,
} from '../shapes/change-request.ts';
import { manyOf, nothing, oneOf, oneOrNoneOf, pageOf, writtenOf } from '../shapes/envelope.ts';
import {
  addRequest,
  deleteRequest,
  fetchRequest,
  loadRequest,
  massEditRequest,
  updateRequest,
} from '../shapes/requests.ts';
import { rowSchema } from '../shapes/rows.ts';
import { integer, jsonObject, orNull, text } from '../shapes/tolerant.ts';
import { workflowDetailsSchema } from '../shapes/workflow.ts';
import { action, idSegment, noBody, noParams, read, rowWrite } from './command.ts';

const oneRequest = z.object({ requestId: idSegment });

/** An approver needs no role, so reading is guarded request by request. */
const READ = 'signedIn';
const EDIT = 'changeRequests.edit';

const onMatchingRows = {
  params: oneRequest,
  request: z.object({ data: z.object({ filterCriteria: jsonObject }) }),
  response: oneOf(integer),
  access: EDIT,
} as const;

export const changeRequestCommands = {
  list: read({
    name: 'fetch/DCR',
    summary: 'The change requests that the caller may see, or one by its id',
    params: z.object({ id: idSegment.optional() }),
    request: fetchRequest,
    response: pageOf(changeRequestSchema),
    access: READ,
  }),
  create: action({
    name: 'add/DCR',
    summary: 'Creates an empty change request of a type',
    params: noParams,
    request: z.object({ data: z.object({ dcrTypeName: z.string(), label: text }) }),
    response: oneOf(changeRequestSchema),
    access: EDIT,
  }),
  rename: action({
    name: 'update/DCR',
    summary: 'Renames a change request',
    params: noParams,
    request: updateRequest,
    response: writtenOf(changeRequestSchema),
    access: EDIT,
  }),
  fetchRows: read({
    name: 'dcrmanager.fetch',
    summary: 'The table as a change request would leave it, or only the rows that it changes',
    params: oneRequest.extend({ option: z.literal('changesOnly').optional() }),
    request: fetchRequest,
    response: pageOf(rowSchema),
    access: READ,
  }),
  addRow: rowWrite({
    name: 'dcrmanager.add',
    summary: 'Proposes a new row',
    params: oneRequest,
    request: addRequest,
    response: oneOf(rowSchema),
    access: EDIT,
  }),
  updateRow: rowWrite({
    name: 'dcrmanager.update',
    summary: 'Proposes values for a row',
    params: oneRequest,
    request: updateRequest,
    response: writtenOf(rowSchema),
    access: EDIT,
  }),
  delete: rowWrite({
    name: 'dcrmanager.delete',
    summary: 'Deletes a change request, or takes its change to one row back',
    params: oneRequest,
    request: deleteRequest,
    response: oneOrNoneOf(rowSchema),
    access: EDIT,
  }),
  submit: action({
    name: 'dcrmanager.submit',
    summary: 'Submits a change request for approval. With no step it is applied at once',
    params: oneRequest,
    request: z.object({
      data: orNull(z.object({ submitReason: orNull(z.string().max(Limits.textLength)) })),
    }),
    response: oneOf(changeRequestSchema),
    access: EDIT,
  }),
  deleteRows: action({
    name: 'pricedesk.deleterows/DCR',
    summary: 'Proposes to delete every row that a filter matches',
    ...onMatchingRows,
  }),
  revert: action({
    name: 'pricedesk.revert/DCR',
    summary: 'Takes back the changes to every row that a filter matches',
    ...onMatchingRows,
  }),
  massEdit: action({
    name: 'pricedesk.massedit/DCR',
    summary: 'Proposes to set or adjust fields on every row that a filter matches',
    params: oneRequest,
    request: massEditRequest,
    response: oneOf(integer),
    access: EDIT,
  }),
  load: action({
    name: 'pricedesk.loaddata/DCR',
    summary: 'Proposes to add or change many rows, all or none',
    params: oneRequest,
    request: loadRequest,
    response: oneOf(integer),
    access: EDIT,
  }),
  changes: read({
    name: 'pricedesk.changes/DCR',
    summary: 'Each change of a request with its labels, before and after',
    params: oneRequest,
    request: noBody,
    response: manyOf(partChangeSchema),
    access: READ,
  }),
  conflicts: read({
    name: 'pricedesk.conflicts/DCR',
    summary: 'The changes that cannot be applied, since the table has changed under them',
    params: oneRequest,
    request: noBody,
    response: manyOf(conflictSchema),
    access: READ,
  }),
  resolve: action({
    name: 'pricedesk.resolve/DCR',
    summary: 'Settles conflicts in favour of the request or of the table',
    params: oneRequest,
    request: z.object({ data: resolutionSchema }),
    response: nothing,
    access: EDIT,
  }),
  previewWorkflow: read({
    name: 'pricedesk.previewworkflow/DCR',
    summary: 'The workflow that a change request would get. Refused where submitting would be',
    params: oneRequest,
    request: noBody,
    response: oneOf(workflowDetailsSchema),
    access: EDIT,
  }),
};

const managing = {
  params: noParams,
  response: oneOf(requestTypeSchema),
  access: 'changeRequests.administer',
} as const;

/** They are read by `fetch/DCRT`. */
export const requestTypeCommands = {
  add: action({
    name: 'add/DCRT',
    summary: 'Opens a table to change requests',
    request: addRequest,
    ...managing,
  }),
  update: action({
    name: 'update/DCRT',
    summary: 'Changes how the requests of a type are named and approved',
    request: updateRequest,
    ...managing,
  }),
  delete: action({
    name: 'delete/DCRT',
    summary: 'Deletes a type whose requests have all been applied',
    request: deleteRequest,
    ...managing,
  }),
};
