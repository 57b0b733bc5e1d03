import * as z from 'zod';
import { count } from './list.ts';
import { identity } from './rows.ts';
import { calendarDate, orNull, text } from './tolerant.ts';

export const MANUAL_ATTRIBUTE_COUNT = 30;

export const manualListSchema = z.object({
  ...identity,
  /** Lists with one name are versions of each other. */
  uniqueName: z.string(),
  label: text,
  validAfter: orNull(calendarDate),
  /** The last day on which it is valid. */
  expiryDate: orNull(calendarDate),
  status: text,
  /** The field set that calculates some of its columns. */
  linkedCFStypedId: text,
  numberOfItems: count,
});
export type ManualList = z.output<typeof manualListSchema>;
