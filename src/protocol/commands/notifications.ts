import * as z from 'zod';
import { Limits } from '../limits.ts';
import { nothing, oneOf } from '../shapes/envelope.ts';
import { notificationsSchema } from '../shapes/notification.ts';
import { integer } from '../shapes/tolerant.ts';
import { action, noBody, noParams, read } from './command.ts';

export const notificationCommands = {
  fetch: read({
    name: 'pricedesk.notifications',
    summary: "The caller's unread and latest notifications, and how many are unread",
    params: noParams,
    request: noBody,
    response: oneOf(notificationsSchema),
    access: 'signedIn',
  }),
  markRead: action({
    name: 'pricedesk.readnotifications',
    summary: "Marks some of the caller's notifications as read, or with no ids all of them",
    params: noParams,
    request: z.object({
      data: z.object({ ids: z.array(integer).max(Limits.notificationsShown).optional() }),
    }),
    response: nothing,
    access: 'signedIn',
  }),
};
