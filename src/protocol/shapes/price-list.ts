import * as z from 'zod';
import { calculatedListSchema, count } from './list.ts';
import { identity } from './rows.ts';
import {
  calendarDate,
  dateTime,
  decimal,
  flag,
  integer,
  listOf,
  orNull,
  text,
  withDefault,
} from './tolerant.ts';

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

/** How a simulation's prices differ from those of its base. Changes are fractions. */
export const distributionSchema = z.object({
  averageChangePct: orNull(decimal),
  raisedCount: count,
  loweredCount: count,
  unchangedCount: count,
  /** Items that lack an old or a new price. */
  uncomparedCount: count,
  /** In rising order. Null is an open end, and from 0 to 0 is no change. */
  bands: listOf(z.object({ from: orNull(decimal), to: orNull(decimal), count })),
});
export type Distribution = z.output<typeof distributionSchema>;
