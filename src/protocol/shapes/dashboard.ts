import * as z from 'zod';
import { inputValueSchema } from './inputs.ts';
import { identity } from './rows.ts';
import { embeddedJson, flag, json, listOf, orNull, text } from './tolerant.ts';

export const dashboardConfigurationSchema = z.object({
  formulaName: text,
  /** Default values for the logic's inputs. */
  inputs: listOf(inputValueSchema),
});

/** With the settings that Pricedesk does not act on. */
export const wholeConfigurationSchema = dashboardConfigurationSchema
  .extend({ inputs: listOf(inputValueSchema.catchall(json.optional())) })
  .catchall(json.optional());

export const dashboardSchema = z.object({
  ...identity,
  uniqueName: z.string(),
  label: text,
  hide: flag,
  configuration: orNull(embeddedJson(dashboardConfigurationSchema)),
});
export type Dashboard = z.output<typeof dashboardSchema>;
