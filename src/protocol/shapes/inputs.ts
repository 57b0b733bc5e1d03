/** What a logic asks the user for. */
import * as z from 'zod';
import { toText, type Json, type JsonObject } from '../json.ts';
import {
  boolean,
  flag,
  integer,
  json,
  jsonObject,
  lenient,
  listOf,
  orNull,
  text,
} from './tolerant.ts';

const optionalText = lenient(text, null);
const names = lenient(z.array(json.transform(toText)), []);
const labels = lenient(z.record(z.string(), json.transform(toText)), {});
const length = lenient(orNull(integer), null);

/** Logics put anything here, so a setting of another shape counts as absent. */
export const inputConfigSchema = z.object({
  formatType: optionalText,
  /** What to show for each of `valueOptions`. */
  labels,
  helpText: optionalText,
  helpLink: optionalText,
  placeholderText: optionalText,
  /** A tooltip. */
  title: optionalText,
  /** `range` makes a number a slider. */
  inputType: optionalText,
  /** Text or HTML to show above the input. */
  message: optionalText,
  /** The least and the greatest number or date. */
  from: orNull(json),
  to: orNull(json),
  minLength: length,
  maxLength: length,
  /** A change does not run the configurator again. */
  noRefresh: lenient(flag, false),
  autoFocus: lenient(flag, false),
  /** Its share of a row. */
  flex: length,
  collapsed: lenient(flag, false),
  /** What a filter is for: P or C. */
  typeCode: optionalText,
  /** The datamart that a filter or a dimension is of, such as `DM.Sales`, and that dimension. */
  source: optionalText,
  fieldName: optionalText,
  /** Of tiers: ASC or DESC. */
  sortType: optionalText,
  columns: names,
  /** In the order of `columns`: Text, Numeric, Date, Boolean, Option, or a type of input. */
  columnType: names,
  /** In the same order. */
  columnLabels: names,
  columnValueOptions: lenient(z.record(z.string(), names), {}),
  readOnlyColumns: names,
  hiddenColumns: names,
  requiredColumns: names,
  canModifyRows: lenient(boolean, true),
  disableRowSelection: lenient(flag, false),
});
export type InputConfig = z.output<typeof inputConfigSchema>;

export interface Input {
  name: string;
  label: string | null;
  /** Such as USERENTRY, OPTION or CUSTOMER. */
  type: string;
  /** The default. In a document, the value that applies. */
  value: Json;
  /** In a document, present where the value comes from a folder, the header or the logic. */
  inheritedValue?: Json | undefined;
  /** The unit of a number, or the name of what is picked. */
  valueHint: string | null;
  valueOptions: string[];
  /** Where a picker finds its rows, or the logic of a configurator. */
  url: string | null;
  /** Criteria that limit a picker's rows. */
  filter: JsonObject | null;
  /** The heading that it stands under. */
  parameterGroup: string | null;
  required: boolean;
  readOnly: boolean;
  addUnknownValues: boolean;
  parameterConfig: InputConfig;
  /** Of a layout. */
  inputs: Input[];
}

/** An input as a grid or a dashboard stores it. */
export const inputValueSchema = z.object({ name: z.string(), value: orNull(json) });

export const inputSchema: z.ZodType<Input> = inputValueSchema.extend({
  label: text,
  type: z.string(),
  inheritedValue: json.optional(),
  valueHint: optionalText,
  valueOptions: names,
  url: text,
  filter: lenient(orNull(jsonObject), null),
  parameterGroup: text,
  required: flag,
  readOnly: flag,
  addUnknownValues: flag,
  parameterConfig: z.preprocess((config) => config ?? {}, inputConfigSchema),
  inputs: listOf(z.lazy(() => inputSchema)),
});

/** One block of a configurator's form. */
export const configuratorEntrySchema = z.object({ message: text, inputs: listOf(inputSchema) });
export type ConfiguratorEntry = z.output<typeof configuratorEntrySchema>;

const LAYOUT_TYPES = ['ROW', 'COLLAPSE'];

export function isLayout({ type }: Pick<Input, 'type'>): boolean {
  return LAYOUT_TYPES.includes(type);
}

/** The inputs that hold a value, taken out of their layouts. */
export function valueInputs(inputs: readonly Input[]): Input[] {
  return inputs.flatMap((input) => (isLayout(input) ? valueInputs(input.inputs) : input));
}

/** The value of each input: the one in `given`, or else its default. */
export function valuesWithDefaults(inputs: readonly Input[], given: JsonObject): JsonObject {
  const entries = valueInputs(inputs).map(({ name, value }) => {
    const own = Object.hasOwn(given, name) ? given[name] : undefined;
    return [name, own === undefined ? value : own] as const;
  });
  return Object.fromEntries(entries);
}
