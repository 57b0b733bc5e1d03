import * as z from 'zod';
import { manyOf, oneOf, oneOrNoneOf } from '../shapes/envelope.ts';
import { treeNodeSchema } from '../shapes/parameters.ts';
import { addRequest, deleteRequest, updateRequest } from '../shapes/requests.ts';
import { action, noBody, read } from './command.ts';

/** The folders of lookup tables are the only tree. */
const params = z.object({ type: z.literal('LTT') });

export const treeCommands = {
  fetch: read({
    name: 'treemanager.fetchtree',
    summary: 'Every folder, the root first',
    params,
    request: noBody,
    response: manyOf(treeNodeSchema),
    access: 'parameters.view',
  }),
  add: action({
    name: 'treemanager.addtreenode',
    summary: 'Creates a folder under `parentId`',
    params,
    request: addRequest,
    response: oneOf(treeNodeSchema),
    access: 'parameters.edit',
  }),
  update: action({
    name: 'treemanager.updatetreenode',
    summary: 'Renames or moves the folder `nodeId`',
    params,
    request: updateRequest,
    response: oneOrNoneOf(treeNodeSchema),
    access: 'parameters.edit',
  }),
  delete: action({
    name: 'treemanager.deletetreenode',
    summary: 'Deletes the folder `nodeId`. What it held moves up',
    params,
    request: deleteRequest,
    response: oneOrNoneOf(treeNodeSchema),
    access: 'parameters.edit',
  }),
};
