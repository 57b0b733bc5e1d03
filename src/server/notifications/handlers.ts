import { commands } from '../../protocol/commands/index.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { markRead, notificationsOf } from './read.ts';

const { notifications } = commands;

export const notificationHandlers = [
  handle(notifications.fetch, async (context) => ({ data: [await notificationsOf(context)] })),

  handle(notifications.markRead, async (context, { body }) => {
    await markRead(context, body.data.ids);
    return NO_DATA;
  }),
];
