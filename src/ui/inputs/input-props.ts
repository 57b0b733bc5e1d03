import type { ComponentType } from 'react';
import type { Input, Json, JsonObject } from '../../client/index.ts';

/** A configurator's logic fills in defaults by itself, which is no step that a user took. */
export type Origin = 'user' | 'logic';

export interface FormProps {
  inputs: readonly Input[];
  /** By name. An input with no value here shows its default. */
  values: JsonObject;
  onChange: (name: string, value: Json, origin: Origin) => void;
  /** A `bar` puts small fields side by side, and a `row` also stretches them to its width. */
  layout?: 'stack' | 'bar' | 'row';
}

/** What the control for one input is given. */
export interface InputProps {
  input: Input;
  value: Json;
  onChange: (value: Json, origin?: Origin) => void;
  /** For a control that holds a form of its own. */
  Form: ComponentType<FormProps>;
}

export interface FieldProps {
  label: string;
  description: string | undefined;
  required: boolean;
}

export function labelOf({ label, name }: Input): string {
  return label ?? name;
}

export function fieldPropsOf(input: Input): FieldProps {
  const { helpText, title } = input.parameterConfig;
  return {
    label: labelOf(input),
    description: helpText ?? title ?? undefined,
    required: input.required,
  };
}

export function isBlank(value: Json | undefined): boolean {
  return value == null || value === '' || (Array.isArray(value) && value.length === 0);
}
