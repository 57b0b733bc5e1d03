import * as z from 'zod';
import { Limits } from '../limits.ts';
import {
  dashboardSchema,
  descriptionSchema,
  newPortletSchema,
  outlineSchema,
  portletLayoutSchema,
  portletOutcomeSchema,
} from '../shapes/dashboard.ts';
import { manyOf, nothing, oneOf, pageOf } from '../shapes/envelope.ts';
import { fetchRequest, inputsRequest } from '../shapes/requests.ts';
import { resultSchema } from '../shapes/results.ts';
import { flag } from '../shapes/tolerant.ts';
import { action, noBody, noParams, read } from './command.ts';

const params = z.object({ dashboardName: z.string() });
const naming = z.object({
  label: z.string().trim().min(1).max(200),
  description: descriptionSchema.optional(),
});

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
    params,
    request: inputsRequest,
    response: manyOf(resultSchema),
    access: 'dashboards.view',
  }),
  addPortlets: action({
    name: 'dashboard.addportlets',
    summary: "Adds elements to a dashboard's logic, all or none, and answers with their names",
    params,
    request: z.object({
      data: z.object({
        replace: flag,
        portlets: z.array(newPortletSchema).min(1).max(Limits.portletsAtOnce),
      }),
    }),
    response: manyOf(z.object({ portletUniqueName: z.string().optional() })),
    access: 'dashboards.edit',
  }),
  removePortlet: action({
    name: 'pricedesk.removeportlet',
    summary: "Takes a portlet out of a dashboard's logic, or hides it if another one needs it",
    params,
    request: z.object({ data: z.object({ portletUniqueName: z.string() }) }),
    response: nothing,
    access: 'dashboards.edit',
  }),
  outlines: read({
    name: 'pricedesk.fetchportlets',
    summary: 'The portlets of one dashboard, or of all. Nothing is run',
    params: params.partial(),
    request: inputsRequest,
    response: manyOf(outlineSchema),
    access: 'dashboards.view',
  }),
  executePortlets: read({
    name: 'pricedesk.executeportlets',
    summary: 'Runs only what the named portlets need, and answers for each of them',
    params,
    request: inputsRequest.extend({
      portlets: z.array(z.string()).min(1).max(Limits.portletsAtOnce),
    }),
    response: manyOf(portletOutcomeSchema),
    access: 'dashboards.view',
  }),
  create: action({
    name: 'pricedesk.createdashboard',
    summary: 'Creates an empty dashboard together with its logic',
    params: noParams,
    request: z.object({ data: naming }),
    response: oneOf(dashboardSchema),
    access: 'dashboards.edit',
  }),
  change: action({
    name: 'pricedesk.changedashboard',
    summary: "Changes a dashboard's label, description or default layout, and keeps the rest",
    params,
    request: z.object({ data: naming.extend({ portletLayout: portletLayoutSchema }).partial() }),
    response: oneOf(dashboardSchema),
    access: 'dashboards.edit',
  }),
  delete: action({
    name: 'pricedesk.deletedashboard',
    summary: 'Deletes a dashboard, and its dashboard logic unless something else names that',
    params,
    request: noBody,
    response: nothing,
    access: 'dashboards.edit',
  }),
};
