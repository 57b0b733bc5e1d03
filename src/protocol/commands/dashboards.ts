import * as z from 'zod';
import { dashboardSchema } from '../shapes/dashboard.ts';
import { manyOf, pageOf } from '../shapes/envelope.ts';
import { fetchRequest, inputsRequest } from '../shapes/requests.ts';
import { resultSchema } from '../shapes/results.ts';
import { noParams, read } from './command.ts';

export const dashboardCommands = {
  fetch: read({
    name: 'dashboard.fetch',
    summary: 'The dashboards',
    params: noParams,
    request: fetchRequest,
    response: pageOf(dashboardSchema),
    access: 'dashboards.view',
  }),
  execute: read({
    name: 'dashboard.execute',
    summary: "Runs a dashboard's logic and answers with one result for each element",
    params: z.object({ dashboardName: z.string() }),
    request: inputsRequest,
    response: manyOf(resultSchema),
    access: 'dashboards.view',
  }),
};
