/** The commands that price lists, price grids and simulations all have, each under its own name. */
import * as z from 'zod';
import type { ListType } from '../list-types.ts';
import { manyOf, nothing, oneOf, oneOrNoneOf, pageOf, writtenOf } from '../shapes/envelope.ts';
import {
  calculatedListSchema,
  effectSchema,
  headerOutputsSchema,
  listConfigurationSchema,
  listItemSchema,
  pricePreviewSchema,
} from '../shapes/list.ts';
import { deleteRequest, fetchRequest, massEditRequest, updateRequest } from '../shapes/requests.ts';
import { elementTraceSchema } from '../shapes/results.ts';
import { jobSchema } from '../shapes/rows.ts';
import {
  calendarDate,
  embeddedJson,
  flag,
  integer,
  jsonObject,
  listOf,
  orNull,
  text,
  withDefault,
} from '../shapes/tolerant.ts';
import { action, idSegment, noBody, noParams, read, rowWrite } from './command.ts';

export const oneList = z.object({ listId: idSegment });
export const listWithOption = oneList.extend({ option: z.literal('norecalc').optional() });
export const itemsToDelete = oneList.partial().extend({ option: z.literal('batch').optional() });

/** A list as it is being set up. */
export const listDraft = z.object({
  targetDate: orNull(calendarDate),
  configuration: withDefault(
    embeddedJson(listConfigurationSchema),
    listConfigurationSchema.parse({}),
  ),
  /** Absent, the filter of the configuration counts. */
  filterCriteria: orNull(jsonObject),
  simulationSet: text,
});
export type ListDraft = z.output<typeof listDraft>;

const calculateRequest = z.object({
  data: orNull(
    z.object({
      /** Item ids or typed ids. Empty recalculates the whole list. */
      idsToRecalc: listOf(z.union([idSegment, integer])),
      fullListRecalc: flag,
    }),
  ),
});

// oxlint-disable-next-line typescript/explicit-function-return-type -- the declarations are the type
export function listCommands({ code, noun, manager, view, edit }: ListType) {
  return {
    configure: action({
      name: `update/${code}`,
      summary: `Changes the label, target date or configuration of a ${noun}`,
      params: noParams,
      request: updateRequest,
      response: writtenOf(calculatedListSchema),
      access: edit,
    }),
    delete: rowWrite({
      name: `${manager}.delete`,
      summary: `Deletes a ${noun}, or with its id an item or those that a filter matches`,
      params: itemsToDelete,
      request: deleteRequest,
      response: nothing,
      access: edit,
    }),
    fetchItems: read({
      name: `${manager}.fetch`,
      summary: `The items of a ${noun}`,
      params: oneList,
      request: fetchRequest,
      response: pageOf(listItemSchema),
      access: view,
    }),
    updateItem: rowWrite({
      name: `${manager}.update`,
      summary: "Sets an item's manual price, overrides or comment, and recalculates it",
      params: listWithOption,
      request: updateRequest,
      response: writtenOf(listItemSchema),
      access: edit,
    }),
    massEdit: action({
      name: code === 'PG' ? `${manager}.massedit` : `pricedesk.massedit/${code}`,
      summary: 'Edits and recalculates the items that a filter matches. Many go to a job',
      params: oneList,
      request: massEditRequest,
      response: oneOrNoneOf(integer),
      access: edit,
    }),
    calculate: action({
      name: `${manager}.calculate`,
      summary: `Starts a job that recalculates the ${noun}`,
      params: oneList,
      request: calculateRequest,
      response: oneOrNoneOf(jobSchema),
      access: edit,
    }),
    cancel: action({
      name: `${manager}.cancel`,
      summary: `Stops the jobs of a ${noun}`,
      params: oneList,
      request: noBody,
      response: nothing,
      access: edit,
    }),
    explain: read({
      name: `pricedesk.explainprice/${code}`,
      summary: "Runs an item's logic and traces every element",
      params: oneList.extend({ itemId: idSegment }),
      request: noBody,
      response: manyOf(elementTraceSchema),
      access: view,
    }),
    effect: read({
      name: `pricedesk.effect/${code}`,
      summary: 'What a mass edit would do, or with no edit what approving the items would',
      params: oneList,
      request: massEditRequest,
      response: oneOf(effectSchema),
      access: view,
    }),
    headerOutputs: read({
      name: `pricedesk.headeroutputs/${code}`,
      summary: `The figures and the chart that logics give a ${noun}`,
      params: oneList,
      request: noBody,
      response: oneOf(headerOutputsSchema),
      access: view,
    }),
    previewPrices: read({
      name: `pricedesk.previewprices/${code}`,
      summary: 'Prices a few products without storing them, as a revision if it names a list',
      params: oneList.partial(),
      request: z.object({ data: listDraft.extend({ keepManualOverrides: flag }) }),
      response: oneOf(pricePreviewSchema),
      access: edit,
    }),
  };
}

export type ListCommands = ReturnType<typeof listCommands>;
