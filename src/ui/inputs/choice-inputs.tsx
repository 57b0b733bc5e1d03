/** The inputs whose options the logic lists. */
import { Autocomplete, Group, MultiSelect, Radio, Select } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Input } from '../../client/index.ts';
import { isJsonArray, toText } from '../../protocol/json.ts';
import { fieldPropsOf, labelOf, type InputProps } from './input-props.ts';

const SEARCHABLE_FROM = 8;
const OPTIONS_SHOWN = 200;

/** A value that is no longer an option is still listed, since the logic still receives it. */
function optionsOf(input: Input, chosen: readonly string[]): { value: string; label: string }[] {
  const labels = new Map(Object.entries(input.parameterConfig.labels));
  const values = new Set([...input.valueOptions, ...chosen.filter(Boolean)]);
  return [...values].map((value) => ({ value, label: labels.get(value) ?? value }));
}

function listPropsOf(input: Input): object {
  const { required, readOnly, valueOptions } = input;
  return {
    ...fieldPropsOf(input),
    readOnly,
    limit: OPTIONS_SHOWN,
    searchable: valueOptions.length >= SEARCHABLE_FROM,
    nothingFoundMessage: 'No match',
    clearable: !required,
    clearButtonProps: { 'aria-label': `Clear ${labelOf(input)}` },
  };
}

export function OptionInput({ input, value, onChange }: InputProps): ReactElement {
  const chosen = toText(value);
  const placeholder = input.parameterConfig.placeholderText ?? (input.required ? 'Choose' : 'Any');
  if (input.addUnknownValues) {
    return (
      <Autocomplete
        {...fieldPropsOf(input)}
        {...{ placeholder, readOnly: input.readOnly, limit: OPTIONS_SHOWN }}
        data={[...new Set(input.valueOptions)]}
        value={chosen}
        onChange={(text) => onChange(text || null)}
      />
    );
  }
  return (
    <Select
      {...listPropsOf(input)}
      withAsterisk={input.required && input.value === null}
      placeholder={placeholder}
      data={optionsOf(input, [chosen])}
      value={chosen || null}
      onChange={(next) => onChange(next)}
    />
  );
}

export function OptionsInput({ input, value, onChange }: InputProps): ReactElement {
  const chosen = (isJsonArray(value) ? value : [value]).map(toText).filter(Boolean);
  return (
    <MultiSelect
      {...listPropsOf(input)}
      placeholder={chosen.length > 0 ? undefined : (input.parameterConfig.placeholderText ?? 'Any')}
      data={optionsOf(input, chosen)}
      value={chosen}
      onChange={(next) => onChange(next)}
    />
  );
}

export function RadioInput({ input, value, onChange }: InputProps): ReactElement {
  const chosen = toText(value);
  return (
    <Radio.Group
      {...fieldPropsOf(input)}
      readOnly={input.readOnly}
      value={chosen || null}
      onChange={(next) => onChange(next)}
    >
      <Group gap="4px 16px" mih={32}>
        {optionsOf(input, [chosen]).map((option) => (
          <Radio key={option.value} required={input.required} {...option} />
        ))}
      </Group>
    </Radio.Group>
  );
}
