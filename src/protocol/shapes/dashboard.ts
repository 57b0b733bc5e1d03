import * as z from 'zod';
import { inputValueSchema } from './inputs.ts';
import { resultSchema } from './results.ts';
import { identity } from './rows.ts';
import { embeddedJson, flag, json, lenient, listOf, orNull, text } from './tolerant.ts';

/** A portlet's width is a number of these. */
export const GRID_COLUMNS = 12;

/** Where a portlet stands is its place in a list of these. */
const placementSchema = z.object({
  name: z.string(),
  width: z.int().min(1).max(GRID_COLUMNS).optional(),
  /** In pixels. */
  height: z.int().min(120).max(1200).optional(),
  hidden: z.boolean().optional(),
});
export type Placement = z.output<typeof placementSchema>;

export const portletLayoutSchema = z.array(placementSchema).max(500);
export const descriptionSchema = z.string().max(1000);

export const dashboardConfigurationSchema = z.object({
  formulaName: text,
  /** Default values for the logic's inputs. */
  inputs: listOf(inputValueSchema),
  description: lenient(text, null),
  /** For everybody who has not arranged the portlets. */
  portletLayout: lenient(portletLayoutSchema, []),
});

/** With the settings that Pricedesk does not act on. */
export const wholeConfigurationSchema = dashboardConfigurationSchema
  .extend({
    inputs: listOf(inputValueSchema.catchall(json.optional())),
    description: descriptionSchema.nullish(),
    portletLayout: portletLayoutSchema.optional(),
  })
  .catchall(json.optional());

export const dashboardSchema = z.object({
  ...identity,
  uniqueName: z.string(),
  label: text,
  hide: flag,
  configuration: orNull(embeddedJson(dashboardConfigurationSchema)),
});
export type Dashboard = z.output<typeof dashboardSchema>;

export const newPortletSchema = z.object({
  portletUniqueName: z.string().trim().min(1).max(200),
  portletLabel: orNull(z.string().max(255)),
  portletFormulaExpression: z.string().regex(/\S/, 'Expected code'),
});
export type NewPortlet = z.input<typeof newPortletSchema>;

export const PORTLET_KINDS = ['figure', 'chart', 'table', 'gauge', 'panel', 'dashboard'] as const;
export type PortletKind = (typeof PORTLET_KINDS)[number];

/** What is known of a portlet before it runs. */
const portletSchema = z.object({
  name: z.string(),
  label: text,
  description: text,
  group: text,
  /** What its code suggests. Its result has the last word. */
  kind: z.enum(PORTLET_KINDS),
  /** The portlets to ask for in one request, itself included. */
  batch: listOf(z.string()),
  /** The inputs that its code reads by name, declared or not. */
  inputNames: listOf(z.string()),
});
export type Portlet = z.output<typeof portletSchema>;

export const outlineSchema = z.object({
  dashboardName: z.string(),
  portlets: listOf(portletSchema),
});
export type Outline = z.output<typeof outlineSchema>;

export const portletOutcomeSchema = z.object({
  name: z.string(),
  /** Null where it failed or has nothing to show. */
  result: orNull(resultSchema),
  failure: text,
});
export type PortletOutcome = z.output<typeof portletOutcomeSchema>;
