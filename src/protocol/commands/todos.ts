import { nothing, oneOf, pageOf } from '../shapes/envelope.ts';
import { addRequest, deleteRequest, fetchRequest, updateRequest } from '../shapes/requests.ts';
import { todoSchema } from '../shapes/todo.ts';
import { action, noParams, read } from './command.ts';

// Who may see or change a to-do follows from who gave it to whom, not from a role.
const anyone = { params: noParams, access: 'signedIn' } as const;
const fetching = { ...anyone, request: fetchRequest, response: pageOf(todoSchema) };
const updating = { ...anyone, request: updateRequest, response: oneOf(todoSchema) };

export const todoCommands = {
  fetchOwn: read({
    ...fetching,
    name: 'todomanager.fetch',
    summary: 'The to-dos that are assigned to the caller',
  }),
  updateOwn: action({
    ...updating,
    name: 'todomanager.update',
    summary: 'Changes a to-do that is assigned to the caller. A finished one can only be reopened',
  }),
  fetch: read({
    ...fetching,
    name: 'fetch/TODO',
    summary: 'The to-dos that the caller has or gave',
  }),
  add: action({
    ...anyone,
    name: 'add/TODO',
    summary: 'Gives a to-do to a user, or else to the caller',
    request: addRequest,
    response: oneOf(todoSchema),
  }),
  update: action({
    ...updating,
    name: 'update/TODO',
    summary: 'Changes or reassigns a to-do that the caller has or gave',
  }),
  delete: action({
    ...anyone,
    name: 'delete/TODO',
    summary: 'Deletes a to-do that the caller gave',
    request: deleteRequest,
    response: nothing,
  }),
};
