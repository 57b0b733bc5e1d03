/** What a user has chosen for a list. It is plain data, so that a wizard can keep it over a reload. */
import * as z from 'zod';
import type { CalculatedList } from '../../../client/index.ts';
import { inputsOf, listConfigurationSchema } from '../../../protocol/shapes/list.ts';
import {
  calendarDate,
  jsonObject,
  orNull,
  text,
  withDefault,
} from '../../../protocol/shapes/tolerant.ts';

/** As a logic's name: the list names none. Null there means that the user has not chosen yet. */
export const NO_LOGIC = '';

export const settingsSchema = z.object({
  label: withDefault(z.string(), ''),
  description: text,
  targetDate: orNull(calendarDate),
  /** Only a price list has one. */
  expiryDate: orNull(calendarDate),
  /** Only a simulation has one. */
  simulationSet: text,
  errorMode: text,
  configuration: withDefault(listConfigurationSchema, listConfigurationSchema.parse({})),
  /** The logic's inputs by name. */
  values: withDefault(jsonObject, {}),
});
export type Settings = z.output<typeof settingsSchema>;

export const BLANK_SETTINGS: Settings = settingsSchema.parse({});

export function endsTooEarly({ targetDate, expiryDate }: Settings): boolean {
  return targetDate !== null && expiryDate !== null && expiryDate < targetDate;
}

export function settingsOf(list: CalculatedList): Settings {
  const settings = settingsSchema.parse(list);
  const { configuration } = settings;
  const defaultFormulaOverride = configuration.defaultFormulaOverride ?? NO_LOGIC;
  return {
    ...settings,
    configuration: { ...configuration, defaultFormulaOverride },
    values: inputsOf(configuration),
  };
}
