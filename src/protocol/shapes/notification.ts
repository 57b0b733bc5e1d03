import * as z from 'zod';
import { dateTime, flag, integer, listOf, text } from './tolerant.ts';

/** `PASSED` needed no approval. */
export const NOTIFICATION_KINDS = [
  'TO_APPROVE',
  'WATCHING',
  'APPROVED',
  'PASSED',
  'DENIED',
  'WITHDRAWN',
  'TODO',
] as const;
export type NotificationKind = (typeof NOTIFICATION_KINDS)[number];

export const notificationSchema = z.object({
  id: integer,
  kind: z.enum(NOTIFICATION_KINDS),
  /** Such as "To approve". */
  headline: z.string(),
  /** Such as "P-12 · Spring order" or "40 items of Pumps". */
  subject: z.string(),
  /** A submitter's reason, or an approver's comment. */
  remark: text,
  /** Of the screen that it is about. */
  path: z.string(),
  date: dateTime,
  isRead: flag,
  /** It asked for something that has been dealt with since. It then counts as read. */
  isSettled: flag,
});
export type Notification = z.output<typeof notificationSchema>;

export const notificationsSchema = z.object({
  unreadCount: integer,
  /** Newest first. */
  latest: listOf(notificationSchema),
});
export type Notifications = z.output<typeof notificationsSchema>;
