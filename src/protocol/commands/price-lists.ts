import * as z from 'zod';
import { Limits } from '../limits.ts';
import { PRICE_LISTS } from '../list-types.ts';
import { manyOf, nothing, oneOf, oneOrNoneOf } from '../shapes/envelope.ts';
import { listParametersSchema } from '../shapes/list.ts';
import { priceListSchema } from '../shapes/price-list.ts';
import { deleteRequest } from '../shapes/requests.ts';
import {
  boolean,
  calendarDate,
  flag,
  json,
  listOf,
  orNull,
  text,
  typedId,
} from '../shapes/tolerant.ts';
import { workflowDetailsSchema } from '../shapes/workflow.ts';
import { action, noBody, noParams, read, rowWrite } from './command.ts';
import { itemsToDelete, listCommands, listDraft, oneList } from './lists.ts';

const priceListOrder = listDraft.extend({
  priceListName: text,
  description: text,
  expiryDate: orNull(calendarDate),
  errorMode: text,
  /** With a list's id: null revises it, false adds products, and true also reprices those it has. */
  override: orNull(boolean),
  /** Whether a revision takes the products that the filter matches, not those of its base. */
  useFilter: flag,
  keepManualOverrides: flag,
  writeOnlyChangedItems: flag,
});
export type PriceListOrder = z.output<typeof priceListOrder>;

export const priceListCommands = {
  ...listCommands(PRICE_LISTS),
  add: action({
    name: 'pricelistmanager.add',
    summary: 'Creates a price list, or with the id of one revises it or adds products to it',
    params: oneList.partial(),
    request: z.object({ data: priceListOrder }),
    response: oneOrNoneOf(priceListSchema),
    access: 'priceLists.edit',
  }),
  deleteItems: rowWrite({
    name: 'pricelistmanager.delete/PL',
    summary: "Today's spelling of deleting the items of a price list",
    params: itemsToDelete.required({ listId: true }),
    request: deleteRequest,
    response: nothing,
    access: 'priceLists.edit',
  }),
  parameters: read({
    name: 'pricelistmanager.params',
    summary: 'The inputs and elements of the logics that would price some products',
    params: noParams,
    request: z.object({ data: listDraft.extend({ forSimulation: flag }) }),
    response: oneOf(listParametersSchema),
    access: 'logics.run',
  }),
  parameterValues: read({
    name: 'pricelistmanager.paramvalues',
    summary: 'The keys of the table rows, products or customers that inputs name by typed id',
    params: noParams,
    request: z.object({
      data: z.object({
        parameterValues: listOf(typedId).pipe(z.array(z.string()).max(Limits.criteria)),
      }),
    }),
    response: manyOf(z.object({ typedId, value: orNull(json) })),
    access: 'priceLists.view',
  }),
  previewWorkflow: read({
    name: 'pricelistmanager.preview',
    summary: 'The workflow that a price list would get',
    params: oneList,
    request: noBody,
    response: oneOf(workflowDetailsSchema),
    access: 'priceLists.view',
  }),
  submit: action({
    name: 'pricelistmanager.submit',
    summary: 'Submits a price list for approval, which locks it',
    params: oneList,
    request: z.object({
      data: orNull(z.object({ submitReason: orNull(z.string().max(Limits.textLength)) })),
    }),
    response: oneOf(priceListSchema),
    access: 'priceLists.edit',
  }),
  revoke: action({
    name: 'pricelistmanager.revoke',
    summary: 'Takes the approval of a price list back',
    params: oneList,
    request: noBody,
    response: oneOrNoneOf(priceListSchema),
    access: 'priceLists.edit',
  }),
};
