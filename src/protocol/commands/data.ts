import * as z from 'zod';
import type { ObjectType } from '../object-types.ts';
import { nothing, oneOf, oneOrNoneOf, pageOf, writtenOf, type Page } from '../shapes/envelope.ts';
import {
  addRequest,
  deleteRequest,
  fetchRequest,
  integrateRequest,
  loadRequest,
  massEditRequest,
  updateRequest,
  type FetchQuery,
  type FetchRequest,
} from '../shapes/requests.ts';
import { partialRowSchema, rowSchema } from '../shapes/rows.ts';
import { integer } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, read, rowWrite, type Command } from './command.ts';

const type = z.string();
const option = z.literal('returnolddata').optional();

export const dataCommands = {
  fetch: read({
    name: 'fetch',
    summary: 'Objects of a type, or one by its id. With no type, the known type codes',
    params: z.object({ type: type.optional(), id: idSegment.optional() }),
    request: fetchRequest,
    response: pageOf(partialRowSchema),
    access: 'type.view',
  }),
  add: rowWrite({
    name: 'add',
    summary: 'Creates an object',
    params: z.object({ type }),
    request: addRequest,
    response: oneOf(rowSchema),
    access: 'type.edit',
  }),
  update: rowWrite({
    name: 'update',
    summary: 'Changes an object, unless its version is stale',
    params: z.object({ type, option }),
    request: updateRequest,
    response: writtenOf(rowSchema),
    access: 'type.edit',
  }),
  delete: rowWrite({
    name: 'delete',
    summary: 'Deletes an object by typed id or business key',
    params: z.object({ type }),
    request: deleteRequest,
    response: oneOrNoneOf(rowSchema),
    access: 'type.edit',
  }),
  integrate: rowWrite({
    name: 'integrate',
    summary: 'Adds or changes an object by business key',
    params: z.object({ type, option }),
    request: integrateRequest,
    response: writtenOf(rowSchema),
    access: 'type.edit',
  }),
  load: action({
    name: 'loaddata',
    summary: 'Adds or changes many rows, all or none',
    params: z.object({ type }),
    request: loadRequest,
    response: oneOrNoneOf(integer),
    access: 'type.edit',
  }),
  massEdit: action({
    name: 'massedit',
    summary: 'Sets or adjusts fields on every row that a filter matches',
    params: z.object({ type }),
    request: massEditRequest,
    response: oneOrNoneOf(integer),
    access: 'type.edit',
  }),
  resetColumn: action({
    name: 'resetcolumn',
    summary: 'Clears a field on every row',
    params: z.object({ type, fieldName: z.string() }),
    request: noBody,
    response: nothing,
    access: 'type.edit',
  }),
};

/** `fetch` for one object type, with its rows read by `row`. */
export function fetchOf<Row>(
  objectType: ObjectType,
  row: z.ZodType<Row>,
): Command<{ id?: number }, FetchQuery, FetchRequest, Page<Row>> {
  return read({
    ...dataCommands.fetch,
    name: `fetch/${objectType}`,
    params: z.object({ id: idSegment.optional() }),
    response: pageOf(row),
  });
}
