import * as z from 'zod';
import { identity } from './rows.ts';
import { calendarDate, integer, json, orNull, text, withDefault } from './tolerant.ts';

export const TODO_OPEN = 'OPEN';
export const TODO_DONE = 'DONE';

export const todoSchema = z.object({
  ...identity,
  description: withDefault(z.string(), ''),
  status: withDefault(z.string(), TODO_OPEN),
  dueDate: orNull(calendarDate),
  completedDate: orNull(calendarDate),
  /** These two are users' ids. */
  assignedTo: orNull(integer),
  createdBy: orNull(integer),
  assignedToName: text,
  createdByName: text,
  /** What it is about: a typed id, or else a page and what to open there. */
  targetObject: text,
  targetPage: text,
  targetPageState: orNull(json),
  /** What the link to it says. Only Pricedesk has it. */
  targetLabel: text,
});
export type Todo = z.output<typeof todoSchema>;
