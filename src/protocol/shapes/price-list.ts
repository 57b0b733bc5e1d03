import * as z from 'zod';
import { calculatedListSchema } from './list.ts';
import { identity } from './rows.ts';
import { calendarDate, dateTime, flag, integer, orNull, text, withDefault } from './tolerant.ts';

export const priceListSchema = calculatedListSchema.extend({
  /** The last day on which its prices hold. */
  expiryDate: orNull(calendarDate),
  /** For a revision, the list that it revises. */
  previousPricelistId: orNull(integer),
  keepManualOverrides: flag,
  writeOnlyChangedItems: flag,
  approvalState: withDefault(z.string(), 'NOT_APPROVED'),
  approvalDate: orNull(dateTime),
  workflowStatus: text,
  submittedByName: text,
  approvedByName: text,
});
export type PriceList = z.output<typeof priceListSchema>;

export const simulationSchema = calculatedListSchema.extend({
  basePricelistId: orNull(integer),
  /** The typed id of the base, which may also be a price grid. */
  baseTypedId: text,
  /** It uses the simulation-only objects that have the same set, or like it have none. */
  simulationSet: text,
  keepManualOverrides: flag,
});
export type Simulation = z.output<typeof simulationSchema>;

/** A simulation-only table or logic. */
export const simulationObjectSchema = z.object({
  ...identity,
  uniqueName: z.string(),
  label: text,
  status: text,
  validAfter: orNull(calendarDate),
  simulationSet: text,
});
export type SimulationObject = z.output<typeof simulationObjectSchema>;
