import * as z from 'zod';
import { assignmentSchema } from '../shapes/assignment.ts';
import { nothing, oneOf, pageOf } from '../shapes/envelope.ts';
import { deleteRequest, fetchRequest, updateRequest } from '../shapes/requests.ts';
import { action, noParams, read } from './command.ts';

/** A change also needs the permissions to edit that list and to view customers. */
export const assignmentCommands = {
  assign: action({
    name: 'customermanager.assign',
    summary: 'Assigns customers to a list, or with a typed id changes an assignment',
    params: noParams,
    request: updateRequest.extend({ operationType: z.enum(['add', 'update']).nullish() }),
    response: oneOf(assignmentSchema),
    access: 'assignments.edit',
  }),
  fetch: read({
    name: 'customermanager.fetchassignments',
    summary: "The assignments of a list by its typed id, or those that take in a customer's id",
    params: z.object({ source: z.string() }),
    request: fetchRequest,
    response: pageOf(assignmentSchema),
    access: 'customers.view',
  }),
  delete: action({
    name: 'delete/CA',
    summary: 'Deletes an assignment',
    params: noParams,
    request: deleteRequest,
    response: nothing,
    access: 'assignments.edit',
  }),
};
