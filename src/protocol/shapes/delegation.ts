import * as z from 'zod';
import { identity } from './rows.ts';
import { calendarDate, integer, orNull, text, withDefault } from './tolerant.ts';

/** From the start date through the end date, the target user may decide for the source user. */
export const delegationSchema = z.object({
  ...identity,
  sourceUserId: orNull(integer),
  targetUserId: orNull(integer),
  /** Their names. */
  sourceUser: withDefault(z.string(), ''),
  targetUser: withDefault(z.string(), ''),
  startDate: calendarDate,
  endDate: calendarDate,
  note: text,
  status: z.string(),
});
export type Delegation = z.output<typeof delegationSchema>;
