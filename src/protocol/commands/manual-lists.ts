/** The lists themselves are created and changed by `add/MPL` and `update/MPL`. */
import * as z from 'zod';
import { nothing, oneOf, oneOrNoneOf, pageOf, writtenOf } from '../shapes/envelope.ts';
import { manualListSchema } from '../shapes/manual-list.ts';
import {
  addRequest,
  deleteRequest,
  fetchRequest,
  integrateRequest,
  loadRequest,
  massEditRequest,
  updateRequest,
} from '../shapes/requests.ts';
import { jobSchema, rowSchema } from '../shapes/rows.ts';
import { calendarDate, integer, orNull, text } from '../shapes/tolerant.ts';
import { action, noBody, read, rowWrite } from './command.ts';
import { oneList } from './lists.ts';

/** With the option, the list's field set calculates what was written. Without a field set it is idle. */
const listWithOption = oneList.extend({ option: z.literal('recalculate').optional() });

export const manualListCommands = {
  fetchItems: read({
    name: 'manualpricelistmanager.fetch',
    summary: 'The items of a manual price list',
    params: oneList,
    request: fetchRequest,
    response: pageOf(rowSchema),
    access: 'manualLists.view',
  }),
  addItems: rowWrite({
    name: 'manualpricelistmanager.add',
    summary: 'Adds an item. With `filterCriteria` it adds products, and answers how many',
    params: listWithOption,
    request: addRequest,
    response: oneOrNoneOf(z.union([rowSchema, integer])),
    access: 'manualLists.edit',
  }),
  updateItem: rowWrite({
    name: 'manualpricelistmanager.update',
    summary: 'Changes an item',
    params: listWithOption,
    request: updateRequest,
    response: writtenOf(rowSchema),
    access: 'manualLists.edit',
  }),
  integrate: rowWrite({
    name: 'manualpricelistmanager.integrate',
    summary: 'Adds or changes an item by its SKU',
    params: listWithOption,
    request: integrateRequest,
    response: writtenOf(rowSchema),
    access: 'manualLists.edit',
  }),
  delete: rowWrite({
    name: 'manualpricelistmanager.delete',
    summary: 'Deletes an item, or a list with its items',
    params: oneList.partial(),
    request: deleteRequest,
    response: oneOrNoneOf(rowSchema),
    access: 'manualLists.edit',
  }),
  load: action({
    name: 'manualpricelistmanager.loaddata',
    summary: 'Adds or changes many items, all or none',
    params: listWithOption,
    request: loadRequest,
    response: oneOrNoneOf(integer),
    access: 'manualLists.edit',
  }),
  massEdit: action({
    name: 'manualpricelistmanager.massedit',
    summary: 'Sets or adjusts fields on every item that a filter matches',
    params: listWithOption,
    request: massEditRequest,
    response: oneOrNoneOf(integer),
    access: 'manualLists.edit',
  }),
  resetColumn: action({
    name: 'manualpricelistmanager.resetcolumn',
    summary: 'Clears a column on every item',
    params: oneList.extend({ fieldName: z.string() }),
    request: noBody,
    response: nothing,
    access: 'manualLists.edit',
  }),
  copy: action({
    name: 'manualpricelistmanager.copy',
    summary: 'Copies a list with its items and columns. The copy starts out inactive',
    params: oneList,
    request: z.object({
      data: orNull(z.object({ uniqueName: text, label: text, validAfter: orNull(calendarDate) })),
    }),
    response: oneOf(manualListSchema),
    access: 'manualLists.edit',
  }),
  calculate: action({
    name: 'manualpricelistmanager.calculate',
    summary: "Starts a job that runs the list's field set over it",
    params: oneList,
    request: noBody,
    response: oneOrNoneOf(jobSchema),
    access: 'manualLists.edit',
  }),
};
