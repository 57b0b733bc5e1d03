import { commands } from '../../protocol/commands/index.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { countByState, deliveryDetails, sendAgain } from '../outbox/log.ts';
import { filterOf } from '../tables/fetch.ts';
import { allTargets, deleteTarget, saveTarget, testTarget } from './targets.ts';

const { events } = commands;

export const eventHandlers = [
  handle(events.status, async (context) => {
    const { mail, appUrl, allowedHosts = [] } = context.outbox;
    const counts = await countByState(context);
    return { data: [{ mailSender: mail?.sender, appUrl: appUrl(), allowedHosts, counts }] };
  }),

  handle(events.fetchTargets, async (context) => ({ data: await allTargets(context) })),

  handle(events.saveTarget, async (context, { body }) => ({
    data: [await saveTarget(context, body)],
  })),

  handle(events.deleteTarget, async (context, { body }) => {
    await deleteTarget(context, body);
    return NO_DATA;
  }),

  handle(events.testTarget, async (context, { params }) => ({
    data: [await deliveryDetails(context, await testTarget(context, params.targetId))],
  })),

  handle(events.fetchDelivery, async (context, { params }) => ({
    data: [await deliveryDetails(context, params.id)],
  })),

  handle(events.sendAgain, async (context, { body }) => ({
    data: [await sendAgain(context, filterOf(body.data.filterCriteria))],
  })),
];
