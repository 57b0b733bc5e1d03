import * as z from 'zod';
import { Limits } from '../limits.ts';
import { PRICE_GRIDS } from '../list-types.ts';
import { manyOf, oneOf, oneOrNoneOf } from '../shapes/envelope.ts';
import {
  gridActionCountSchema,
  gridActionOrder,
  gridActionResultSchema,
} from '../shapes/grid-action.ts';
import { listParametersSchema } from '../shapes/list.ts';
import { priceDecisionSchema, priceGridItemSchema, priceGridSchema } from '../shapes/price-grid.ts';
import { priceListSchema } from '../shapes/price-list.ts';
import { addRequest } from '../shapes/requests.ts';
import { integer, jsonObject, orNull, typedId } from '../shapes/tolerant.ts';
import { workflowDetailsSchema } from '../shapes/workflow.ts';
import { action, idSegment, noBody, noParams, read } from './command.ts';
import { listCommands, listDraft, listWithOption, oneList } from './lists.ts';

const itemsRequest = z.object({
  data: z.object({ ids: z.array(typedId).min(1).max(Limits.actionItems) }),
});

export const priceGridCommands = {
  ...listCommands(PRICE_GRIDS),
  create: action({
    name: 'add/PG',
    summary: 'Creates a price grid from a label and a configuration',
    params: noParams,
    request: addRequest,
    response: oneOf(priceGridSchema),
    access: 'priceGrids.edit',
  }),
  parameters: read({
    name: 'pricegridmanager.params',
    summary: "The inputs and elements of the logics that price a grid's products",
    params: oneList.partial(),
    request: z.object({ data: orNull(listDraft) }),
    response: oneOf(listParametersSchema),
    access: 'priceGrids.edit',
  }),
  addItems: action({
    name: 'pricegridmanager.add',
    summary: 'Adds products by SKU or by filter, and prices them',
    params: listWithOption,
    request: z.object({
      data: z.object({ skus: orNull(z.array(z.string())), filterCriteria: orNull(jsonObject) }),
    }),
    response: oneOrNoneOf(z.object({ added: integer })),
    access: 'priceGrids.edit',
  }),
  copy: action({
    name: 'pricegridmanager.copy',
    summary: 'Copies a grid with its items',
    params: oneList,
    request: noBody,
    response: oneOf(priceGridSchema),
    access: 'priceGrids.edit',
  }),
  convert: action({
    name: 'pricegridmanager.convert2pl',
    summary: "Makes a price list of a grid's proposed prices",
    params: oneList,
    request: noBody,
    response: oneOrNoneOf(priceListSchema),
    access: 'priceLists.edit',
  }),
  previewWorkflow: read({
    name: 'pricegridmanager.details',
    summary: 'The workflow that an item would get. It fails if no approval is required',
    params: oneList.extend({ itemId: idSegment }),
    request: noBody,
    response: oneOf(workflowDetailsSchema),
    access: 'priceGrids.view',
  }),
  history: read({
    name: 'pricedesk.pricehistory',
    summary: "The decisions on an item's price, newest first",
    params: oneList.extend({ itemId: idSegment }),
    request: noBody,
    response: manyOf(priceDecisionSchema),
    access: 'priceGrids.view',
  }),
  countMassAction: read({
    name: 'pricegridmanager.massactioncount',
    summary: 'How many items a mass action would take, and why it would leave the others out',
    params: oneList,
    request: z.object({ data: gridActionOrder }),
    response: oneOf(gridActionCountSchema),
    access: 'priceGrids.view',
  }),
  massAction: action({
    name: 'pricegridmanager.massaction',
    summary: 'Submits, rejects, approves, denies or withdraws what a filter matches',
    params: oneList,
    request: z.object({ data: gridActionOrder }),
    response: oneOf(gridActionResultSchema),
    access: 'priceGrids.view',
  }),
  submit: action({
    name: 'pricegridmanager.accept',
    summary: 'Submits items for approval, all or none',
    params: oneList,
    request: itemsRequest,
    response: oneOrNoneOf(priceGridItemSchema),
    access: 'priceGrids.edit',
  }),
  reject: action({
    name: 'pricegridmanager.reject',
    summary: 'Marks proposed prices as denied, all or none',
    params: oneList,
    request: itemsRequest,
    response: oneOrNoneOf(priceGridItemSchema),
    access: 'priceGrids.edit',
  }),
};
