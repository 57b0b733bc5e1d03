import { commands } from '../../protocol/commands/index.ts';
import { allOf } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { dashboardSchema } from '../../protocol/shapes/dashboard.ts';
import type { Context } from '../context.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { findLogic, getLogic } from '../logics/find.ts';
import { targetDateIn } from '../logics/run.ts';
import { fetchPage } from '../tables/fetch.ts';
import { findRows } from '../tables/read.ts';
import { addPortlets, removePortlet } from './edit-portlets.ts';
import { executeDashboard, executePortlets } from './execute.ts';
import { getDashboard, logicNameOf } from './find.ts';
import { changeDashboard, createDashboard, deleteDashboard } from './manage.ts';
import { outlineOf } from './outline.ts';
import { dashboardTable } from './table.ts';

const { dashboards } = commands;

/** One whose logic is missing is left out, so that it does not take the others with it. */
async function everyOutline(context: Context, date: string): Promise<JsonObject[]> {
  const outlines: JsonObject[] = [];
  for (const row of await findRows(context, dashboardTable(context), { criteria: allOf() })) {
    const logicName = logicNameOf(dashboardSchema.parse(row));
    const logic = logicName && (await findLogic(context, logicName, date));
    if (logic)
      outlines.push({ dashboardName: row.uniqueName, portlets: outlineOf(logic.elements) });
  }
  return outlines;
}

export const dashboardHandlers = [
  handle(dashboards.fetch, (context, { body }) =>
    fetchPage(context, dashboardTable(context), body),
  ),

  handle(dashboards.execute, async (context, { params, body }) => ({
    data: await executeDashboard(context, params.dashboardName, body.data),
  })),

  handle(dashboards.executePortlets, async (context, { params, body }) => ({
    data: await executePortlets(context, params.dashboardName, body.portlets, body.data),
  })),

  handle(dashboards.outlines, async (context, { params: { dashboardName }, body }) => {
    const date = targetDateIn(body.data);
    if (dashboardName === undefined) return { data: await everyOutline(context, date) };
    const logicName = logicNameOf(await getDashboard(context, dashboardName));
    const { elements } = await getLogic(context, logicName, date);
    return { data: [{ dashboardName, portlets: outlineOf(elements) }] };
  }),

  handle(dashboards.addPortlets, async (context, { params, body }) => {
    const names = await addPortlets(context, params.dashboardName, body.data);
    return { data: names.map((portletUniqueName) => ({ portletUniqueName })) };
  }),

  handle(dashboards.removePortlet, async (context, { params, body }) => {
    await removePortlet(context, params.dashboardName, body.data.portletUniqueName);
    return NO_DATA;
  }),

  handle(dashboards.create, async (context, { body }) => ({
    data: [await createDashboard(context, body.data)],
  })),

  handle(dashboards.change, async (context, { params, body }) => ({
    data: [await changeDashboard(context, params.dashboardName, body.data)],
  })),

  handle(dashboards.delete, async (context, { params }) => {
    await deleteDashboard(context, params.dashboardName);
    return NO_DATA;
  }),
];
