/** Fields that hold the names of logics, inputs or results, and show their labels. */
import { MultiSelect, Select, TagsInput, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Choice } from '../../../protocol/commands/quote-types.ts';

interface FieldProps<Value> {
  label: string;
  description?: string;
  placeholder?: string;
  /** Undefined where the server cannot list them. The names are then typed. */
  choices: readonly Choice[] | undefined;
  value: Value;
  onChange: (value: Value) => void;
}

/** What is chosen stays, even if the logics no longer have it. */
function optionsOf(
  choices: readonly Choice[],
  chosen: readonly string[],
): { value: string; label: string }[] {
  const labels = new Map(choices.map(({ name, label }) => [name, label || name]));
  const isAmbiguous = (label: string): boolean =>
    [...labels.values()].filter((one) => one === label).length > 1;
  return [
    ...[...labels].map(([value, label]) => ({
      value,
      label: isAmbiguous(label) ? `${label} (${value})` : label,
    })),
    ...chosen.filter((name) => !labels.has(name)).map((value) => ({ value, label: value })),
  ];
}

export function NameField({
  choices,
  value,
  onChange,
  ...field
}: FieldProps<string | null>): ReactElement {
  if (!choices) {
    return (
      <TextInput
        {...field}
        value={value ?? ''}
        onChange={(event) => onChange(event.currentTarget.value || null)}
      />
    );
  }
  const data = optionsOf(choices, value ? [value] : []);
  return (
    <Select
      {...field}
      searchable
      clearable
      allowDeselect
      clearButtonProps={{ 'aria-label': `Clear ${field.label}` }}
      nothingFoundMessage="Nothing to choose"
      data={data}
      value={value}
      onChange={(chosen) => onChange(chosen)}
    />
  );
}

export function NamesField({ choices, ...field }: FieldProps<string[]>): ReactElement {
  if (!choices) return <TagsInput {...field} />;
  return (
    <MultiSelect {...field} searchable hidePickedOptions data={optionsOf(choices, field.value)} />
  );
}
