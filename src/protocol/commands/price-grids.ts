import * as z from 'zod';
import { Limits } from '../limits.ts';
import { manyOf, oneOf, oneOrNoneOf, nothing, pageOf, writtenOf } from '../shapes/envelope.ts';
import { priceGridItemSchema, priceGridSchema } from '../shapes/price-grid.ts';
import { addRequest, deleteRequest, fetchRequest, updateRequest } from '../shapes/requests.ts';
import { elementTraceSchema } from '../shapes/results.ts';
import { jobSchema } from '../shapes/rows.ts';
import { integer, jsonObject, orNull, typedId } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, noParams, read, rowWrite } from './command.ts';

const grid = z.object({ gridId: idSegment });
const gridWithOption = grid.extend({ option: z.literal('norecalc').optional() });
const itemsRequest = z.object({
  data: z.object({ ids: z.array(typedId).min(1).max(Limits.actionItems) }),
});

export const priceGridCommands = {
  create: action({
    name: 'add/PG',
    summary: 'Creates a price grid from a label and a configuration',
    params: noParams,
    request: addRequest,
    response: oneOf(priceGridSchema),
    access: 'priceGrids.edit',
  }),
  configure: action({
    name: 'update/PG',
    summary: "Changes a grid's label, target date or configuration",
    params: noParams,
    request: updateRequest,
    response: writtenOf(priceGridSchema),
    access: 'priceGrids.edit',
  }),
  delete: rowWrite({
    name: 'pricegridmanager.delete',
    summary: 'Deletes an item, or without a grid id a whole grid',
    params: grid.partial(),
    request: deleteRequest,
    response: nothing,
    access: 'priceGrids.edit',
  }),
  fetchItems: read({
    name: 'pricegridmanager.fetch',
    summary: 'The items of a grid',
    params: grid,
    request: fetchRequest,
    response: pageOf(priceGridItemSchema),
    access: 'priceGrids.view',
  }),
  addItems: action({
    name: 'pricegridmanager.add',
    summary: 'Adds products by SKU or by filter, and prices them',
    params: gridWithOption,
    request: z.object({
      data: z.object({ skus: orNull(z.array(z.string())), filterCriteria: orNull(jsonObject) }),
    }),
    response: oneOrNoneOf(z.object({ added: integer })),
    access: 'priceGrids.edit',
  }),
  updateItem: rowWrite({
    name: 'pricegridmanager.update',
    summary: "Sets an item's manual price or comment, and recalculates it",
    params: gridWithOption,
    request: updateRequest,
    response: writtenOf(priceGridItemSchema),
    access: 'priceGrids.edit',
  }),
  calculate: action({
    name: 'pricegridmanager.calculate',
    summary: 'Starts a job that recalculates the grid',
    params: grid,
    request: noBody,
    response: oneOrNoneOf(jobSchema),
    access: 'priceGrids.edit',
  }),
  cancel: action({
    name: 'pricegridmanager.cancel',
    summary: "Stops the grid's calculation",
    params: grid,
    request: noBody,
    response: nothing,
    access: 'priceGrids.edit',
  }),
  submit: action({
    name: 'pricegridmanager.accept',
    summary: 'Submits items for approval, all or none',
    params: grid,
    request: itemsRequest,
    response: oneOrNoneOf(priceGridItemSchema),
    access: 'priceGrids.edit',
  }),
  reject: action({
    name: 'pricegridmanager.reject',
    summary: 'Marks proposed prices as denied, all or none',
    params: grid,
    request: itemsRequest,
    response: oneOrNoneOf(priceGridItemSchema),
    access: 'priceGrids.edit',
  }),
  explain: read({
    name: 'pricedesk.explainprice',
    summary: "Runs the grid's logic for an item and traces every element",
    params: grid.extend({ itemId: idSegment }),
    request: noBody,
    response: manyOf(elementTraceSchema),
    access: 'priceGrids.view',
  }),
};
