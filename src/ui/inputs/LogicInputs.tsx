import { Select } from '@mantine/core';
import type { UseQueryOptions } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import {
  commands,
  type Client,
  type Input,
  type JsonObject,
  type Scalar,
} from '../../client/index.ts';
import type { ValueType } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import { ValueInput } from './ValueInput.tsx';

/** Any other type is typed as text. */
const VALUE_TYPES: ReadonlyMap<string, ValueType> = new Map([
  ['USERENTRY', 'decimal'],
  ['INTEGERUSERENTRY', 'integer'],
  ['BOOLEANUSERENTRY', 'boolean'],
  ['DATEUSERENTRY', 'date'],
]);

export function logicInputsQuery(
  client: Client,
  logicName: string | null,
): UseQueryOptions<Input[]> {
  return {
    queryKey: ['logic inputs', logicName],
    queryFn: ({ signal }) =>
      logicName ? client.call(commands.logics.inputs, { params: { logicName }, signal }) : [],
  };
}

interface LogicInputsProps {
  inputs: readonly Input[];
  /** By name. An input with no value here shows its default. */
  values: JsonObject;
  onChange: (name: string, value: Scalar) => void;
}

/** The one form for what a logic asks. The caller lays the fields out. */
export function LogicInputs({ inputs, values, onChange }: LogicInputsProps): ReactElement[] {
  return inputs
    .filter((input) => input.type !== 'HIDDEN')
    .map(({ name, type, required, readOnly, parameterConfig, ...input }) => {
      const shared = { label: input.label ?? name, required, readOnly };
      const value = values[name] === undefined ? input.value : values[name];
      if (type !== 'OPTION') {
        const field = {
          type: VALUE_TYPES.get(type) ?? 'text',
          formatType: parameterConfig.formatType,
        };
        return (
          <ValueInput
            key={name}
            {...shared}
            field={field}
            value={value}
            onChange={(next) => onChange(name, next)}
          />
        );
      }

      const options = [...new Set(input.valueOptions)];
      return (
        <Select
          key={name}
          {...shared}
          withAsterisk={required && input.value === null}
          placeholder={required ? undefined : 'Any'}
          clearable={!required}
          clearButtonProps={{ 'aria-label': `Clear ${shared.label}` }}
          data={options.map((option) => ({
            value: option,
            label: parameterConfig.labels[option] ?? option,
          }))}
          value={toText(value) || null}
          onChange={(next) => onChange(name, next)}
        />
      );
    });
}
