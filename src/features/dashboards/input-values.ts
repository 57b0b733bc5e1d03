import type { Dashboard, Input, JsonObject } from '../../client/index.ts';
import { valueInputs, valuesWithDefaults } from '../../protocol/shapes/inputs.ts';
import { isBlank } from '../../ui/inputs/input-props.ts';

/** The dashboard's own, or else the logic's. */
export function defaultValues({ configuration }: Dashboard, inputs: readonly Input[]): JsonObject {
  const stored = configuration?.inputs.map(({ name, value }) => [name, value] as const) ?? [];
  return valuesWithDefaults(inputs, Object.fromEntries(stored));
}

export function lackingInputs(inputs: readonly Input[], values: JsonObject): Input[] {
  return valueInputs(inputs).filter(
    ({ name, type, required }) => required && type !== 'HIDDEN' && isBlank(values[name]),
  );
}

/** The attributes of events, by whether the logic declares an input of their name. */
export function splitByInputs(
  attributes: JsonObject,
  inputs: readonly Input[],
): { declared: JsonObject; undeclared: JsonObject } {
  const names = new Set(valueInputs(inputs).map(({ name }) => name));
  const entries = Object.entries(attributes);
  return {
    declared: Object.fromEntries(entries.filter(([name]) => names.has(name))),
    undeclared: Object.fromEntries(entries.filter(([name]) => !names.has(name))),
  };
}
