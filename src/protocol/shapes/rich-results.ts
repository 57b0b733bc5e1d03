/** The `result` of each result type that is more than a value. */
import * as z from 'zod';
import {
  decimal,
  embeddedJson,
  flag,
  json,
  jsonObject,
  lenient,
  listOf,
  orNull,
  text,
} from './tolerant.ts';

const textByName = lenient(z.record(z.string(), text), {});

/** A screen of the app, by the name that logics know it by, and what to open there. */
const target = { targetPage: text, targetPageState: orNull(json) };

/** A button that sends a command. */
const callSchema = z.object({
  type: z.literal('CALL'),
  label: z.string(),
  url: z.string(),
  payload: orNull(embeddedJson(jsonObject)),
  successMessage: text,
  failureMessage: text,
});
export type CommandCall = z.output<typeof callSchema>;

/** A matrix's cell is a plain value or one of these. */
export const richCellSchema = z.object({
  cellType: z.enum(['STYLED', 'LINK', 'IMAGE', 'CALL', 'GROUP']),
  value: orNull(json),
  textColor: text,
  bgColor: text,
  weight: text,
  alignment: text,
  ...target,
  /** Of an IMAGE: Traffic, BlackTraffic or Arrow. With none, `value` is its address. */
  library: text,
  call: orNull(callSchema),
  /** Of a GROUP, which shows them side by side. */
  cells: listOf(json),
});
export type RichCell = z.output<typeof richCellSchema>;

/** A button that runs a logic for the selected rows. */
export const backEndActionSchema = z.object({
  logicName: z.string(),
  buttonLabel: text,
  successMessage: text,
  failureMessage: text,
  /** The input that receives the selected rows. */
  parameterName: z.string(),
  /** The columns that it receives. With none, all. */
  columns: listOf(z.string()),
});
export type BackEndAction = z.output<typeof backEndActionSchema>;

export const matrixSchema = z.object({
  columns: listOf(z.string()),
  entries: listOf(jsonObject),
  title: text,
  defaultFormat: text,
  columnFormats: textByName,
  columnTooltips: textByName,
  /** By column, its heading in each language. The key '' is the default. */
  columnTranslations: lenient(z.record(z.string(), textByName), {}),
  sortingDisabled: flag,
  enableClientFilter: flag,
  /** Whether text with tags is shown as it is written. */
  escapeHTML: flag,
  /** By event, the attribute that each column's value is sent as. */
  onRowSelectEvents: lenient(z.record(z.string(), textByName), {}),
  backEndActions: lenient(listOf(backEndActionSchema), []),
});
export type Matrix = z.output<typeof matrixSchema>;

export const chartSchema = z.object({ options: jsonObject, modules: listOf(z.string()) });

export const gaugeSchema = z.object({
  min: orNull(decimal),
  max: orNull(decimal),
  value: orNull(decimal),
  /** In order. The last may have no end. */
  sectors: listOf(z.object({ end: orNull(decimal), color: text })),
});
export type Gauge = z.output<typeof gaugeSchema>;

export const controllerSchema = z.object({
  items: listOf(
    z.discriminatedUnion('type', [
      z.object({ type: z.literal('HTML'), html: z.string() }),
      z.object({ type: z.enum(['BUTTON', 'LINK']), label: z.string(), ...target }),
      callSchema,
    ]),
  ),
});
export type Controller = z.output<typeof controllerSchema>;

/** A dashboard inside a dashboard. */
export const embeddingSchema = z.object({
  dashboardName: z.string(),
  /** Values for its inputs. */
  parameters: lenient(jsonObject, {}),
  /** By event of the outer dashboard, the input that each attribute sets. */
  events: lenient(z.record(z.string(), z.record(z.string(), z.string())), {}),
});
export type Embedding = z.output<typeof embeddingSchema>;
