/** Data loads are also created, changed and deleted by `add/DMDL` and its kin. */
import * as z from 'zod';
import {
  dataLoadSchema,
  loadItemSchema,
  loadParametersSchema,
  loadSettingsSchema,
} from '../shapes/data-load.ts';
import { manyOf, oneOf, oneOrNoneOf, pageOf } from '../shapes/envelope.ts';
import { fetchRequest } from '../shapes/requests.ts';
import { jobSchema } from '../shapes/rows.ts';
import { calendarDate, jsonObject, listOf, orNull } from '../shapes/tolerant.ts';
import { action, idSegment, noParams, read } from './command.ts';

const oneLoad = z.object({ data: jsonObject });

export const dataLoadCommands = {
  list: read({
    name: 'datamart.getdataloads',
    summary: 'The data loads that a filter matches',
    params: noParams,
    request: fetchRequest,
    response: manyOf(dataLoadSchema),
    access: 'analytics.view',
  }),
  save: action({
    name: 'datamart.updatedataload',
    summary: 'Changes a data load, or adds it if it has no typed id',
    params: noParams,
    request: oneLoad,
    response: oneOf(dataLoadSchema),
    access: 'analytics.edit',
  }),
  run: action({
    name: 'datamart.rundataload',
    summary: 'Starts a data load, given by its typed id or by its type and target',
    params: noParams,
    request: oneLoad,
    response: oneOf(dataLoadSchema),
    access: 'analytics.edit',
  }),
  calculate: action({
    name: 'datamart.calculate',
    summary: 'Starts a calculation that is not stored as a data load',
    params: noParams,
    request: z.object({
      data: loadSettingsSchema.extend({
        sortBy: listOf(z.string()).refine(
          (keys) => keys.length === 0,
          'Rows are calculated in the order of their ids',
        ),
      }),
    }),
    response: oneOrNoneOf(jobSchema),
    access: 'analytics.edit',
  }),
  parameters: read({
    name: 'datamart.formulaparams',
    summary: 'The inputs and the visible elements of a logic, for a calculation load',
    params: noParams,
    request: z.object({
      data: z.object({ formulaName: z.string(), targetDate: orNull(calendarDate) }),
    }),
    response: oneOf(loadParametersSchema),
    access: 'analytics.edit',
  }),
  items: read({
    name: 'pricedesk.fetchloaditems',
    summary: "The items of a calculation load's latest run, with their results and failures",
    params: z.object({ jobId: idSegment }),
    request: fetchRequest,
    response: pageOf(loadItemSchema),
    access: 'analytics.view',
  }),
};
