import * as z from 'zod';
import { manyOf, nothing, oneOf, oneOrNoneOf, pageOf, writtenOf } from '../shapes/envelope.ts';
import { tableReferenceSchema } from '../shapes/parameters.ts';
import {
  addRequest,
  deleteRequest,
  fetchRequest,
  integrateRequest,
  loadRequest,
  massEditRequest,
  updateRequest,
} from '../shapes/requests.ts';
import { lookupTableSchema, rowSchema } from '../shapes/rows.ts';
import { calendarDate, integer, orNull, text } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, read, rowWrite } from './command.ts';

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
  load: action({
    name: 'lookuptablemanager.loaddata',
    summary: 'Loads rows into a table by its id, or by their type code and a `lookupTable` column',
    params: z.object({ target: z.string() }),
    request: loadRequest,
    response: oneOrNoneOf(integer),
    access: 'parameters.edit',
  }),
  resetColumn: action({
    name: 'lookuptablemanager.resetcolumn',
    summary: 'Clears a column on every row of a table',
    params: values.extend({ fieldName: z.string() }),
    request: noBody,
    response: nothing,
    access: 'parameters.edit',
  }),
  copy: action({
    name: 'lookuptablemanager.copy',
    summary: 'Copies a table with its rows and columns, by default as its next version',
    params: values,
    request: z.object({
      data: orNull(
        z.object({
          uniqueName: text,
          label: text,
          validAfter: orNull(calendarDate),
          status: text,
          simulationSet: text,
        }),
      ),
    }),
    response: oneOf(lookupTableSchema),
    access: 'parameters.edit',
  }),
  findReferences: read({
    name: 'lookuptablemanager.findref',
    summary: 'The elements of logics that name a table',
    params: values,
    request: noBody,
    response: manyOf(tableReferenceSchema),
    access: 'parameters.view',
  }),
};
