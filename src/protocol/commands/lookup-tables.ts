import * as z from 'zod';
import { oneOf, oneOrNoneOf, pageOf, writtenOf } from '../shapes/envelope.ts';
import {
  addRequest,
  deleteRequest,
  fetchRequest,
  integrateRequest,
  massEditRequest,
  updateRequest,
} from '../shapes/requests.ts';
import { rowSchema } from '../shapes/rows.ts';
import { integer } from '../shapes/tolerant.ts';
import { action, idSegment, read, rowWrite } from './command.ts';

/** With a table id a command works on that table's values, and without one on the tables. */
const tablesOrValues = z.object({ tableId: idSegment.optional() });
const values = z.object({ tableId: idSegment });

export const lookupTableCommands = {
  fetch: read({
    name: 'lookuptablemanager.fetch',
    summary: 'Lookup tables, or the values of one',
    params: tablesOrValues,
    request: fetchRequest,
    response: pageOf(rowSchema),
    access: 'parameters.view',
  }),
  add: rowWrite({
    name: 'lookuptablemanager.add',
    summary: 'Creates a table or a value',
    params: tablesOrValues,
    request: addRequest,
    response: oneOf(rowSchema),
    access: 'parameters.edit',
  }),
  update: rowWrite({
    name: 'lookuptablemanager.update',
    summary: 'Changes a table or a value',
    params: tablesOrValues,
    request: updateRequest,
    response: writtenOf(rowSchema),
    access: 'parameters.edit',
  }),
  delete: rowWrite({
    name: 'lookuptablemanager.delete',
    summary: 'Deletes a value, or a table with its values',
    params: tablesOrValues,
    request: deleteRequest,
    response: oneOrNoneOf(rowSchema),
    access: 'parameters.edit',
  }),
  integrate: rowWrite({
    name: 'lookuptablemanager.integrate',
    summary: 'Adds or changes a value by its key',
    params: values,
    request: integrateRequest,
    response: writtenOf(rowSchema),
    access: 'parameters.edit',
  }),
  massEdit: action({
    name: 'lookuptablemanager.massedit',
    summary: 'Sets or adjusts every value that a filter matches',
    params: values,
    request: massEditRequest,
    response: oneOrNoneOf(integer),
    access: 'parameters.edit',
  }),
};
