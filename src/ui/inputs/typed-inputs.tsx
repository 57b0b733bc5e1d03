/** The inputs whose value is typed. */
import { Group, Input, Slider, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Json, Scalar } from '../../client/index.ts';
import type { ValueType } from '../../protocol/fields.ts';
import { unmetBound } from '../../protocol/input-bounds.ts';
import { isJsonArray, toDecimal, toText } from '../../protocol/json.ts';
import { formatValue } from '../format.ts';
import { fieldPropsOf, labelOf, type InputProps } from './input-props.ts';
import { ValueInput } from './ValueInput.tsx';

/** Any other type is typed as text. */
export const VALUE_TYPES: ReadonlyMap<string, ValueType> = new Map([
  ['USERENTRY', 'decimal'],
  ['INTEGERUSERENTRY', 'integer'],
  ['BOOLEANUSERENTRY', 'boolean'],
  ['DATEUSERENTRY', 'date'],
  ['DATETIMEUSERENTRY', 'dateTime'],
]);

const SLIDER_STEPS = 100;

function SliderInput(props: InputProps & { min: number; max: number }): ReactElement {
  const { input, value, onChange, min, max } = props;
  const format = (number: Json): string => formatValue(number, input.parameterConfig);
  const fine = 10 ** Math.floor(Math.log10((max - min) / SLIDER_STEPS));
  return (
    <Input.Wrapper {...fieldPropsOf(input)} labelElement="div">
      <Group gap="sm" wrap="nowrap" h={32}>
        <Slider
          flex={1}
          {...{ min, max }}
          step={input.type === 'INTEGERUSERENTRY' ? 1 : fine}
          label={null}
          thumbLabel={labelOf(input)}
          disabled={input.readOnly}
          value={toDecimal(value)?.toNumber() ?? min}
          onChange={(number) => onChange(toDecimal(number))}
        />
        <Text size="sm" miw={44} ta="right">
          {format(value)}
        </Text>
      </Group>
    </Input.Wrapper>
  );
}

export function TypedInput(props: InputProps): ReactElement {
  const { input, value, onChange } = props;
  const config = input.parameterConfig;
  const field = { type: VALUE_TYPES.get(input.type) ?? 'text', formatType: config.formatType };
  const [min, max] = [toDecimal(config.from)?.toNumber(), toDecimal(config.to)?.toNumber()];
  if (config.inputType === 'range' && min !== undefined && max !== undefined && min < max) {
    return <SliderInput {...props} min={min} max={max} />;
  }

  function check(entered: Scalar): string | null {
    const demand = unmetBound(entered, config, (bound) => formatValue(bound, field));
    return demand && `It must be ${demand}`;
  }

  return (
    <ValueInput
      {...fieldPropsOf(input)}
      {...{ field, value, check }}
      readOnly={input.readOnly}
      autoFocus={config.autoFocus}
      placeholder={config.placeholderText ?? undefined}
      unit={input.valueHint}
      onChange={(next) => onChange(next)}
    />
  );
}

export function LongTextInput({ input, value, onChange }: InputProps): ReactElement {
  const { minLength, maxLength, placeholderText } = input.parameterConfig;
  return (
    <Textarea
      {...fieldPropsOf(input)}
      autosize
      minRows={2}
      maxRows={8}
      readOnly={input.readOnly}
      placeholder={placeholderText ?? undefined}
      minLength={minLength ?? undefined}
      maxLength={maxLength ?? undefined}
      value={toText(value)}
      onChange={(event) => onChange(event.currentTarget.value || null)}
    />
  );
}

export function TimeInput({ input, value, onChange }: InputProps): ReactElement {
  return (
    <TextInput
      {...fieldPropsOf(input)}
      type="time"
      readOnly={input.readOnly}
      value={toText(value)}
      onChange={(event) => onChange(event.currentTarget.value || null)}
    />
  );
}

export function DateRangeInput({ input, value, onChange }: InputProps): ReactElement {
  const [start = null, end = null] = isJsonArray(value) ? value : [];
  const shared = {
    field: { type: 'date' },
    hidesLabel: true,
    required: input.required,
    readOnly: input.readOnly,
  } as const;

  function problemWith(from: Json, to: Json): string | null {
    return from && to && toText(from) > toText(to) ? 'The end is before the start' : null;
  }

  function change(from: Json, to: Json): void {
    onChange(from === null && to === null ? null : [from, to]);
  }

  return (
    <Input.Wrapper {...fieldPropsOf(input)} labelElement="div">
      <Group gap={6} grow wrap="nowrap" align="flex-start">
        <ValueInput
          {...shared}
          label={`${labelOf(input)}, from`}
          value={start}
          check={(from) => problemWith(from, end)}
          onChange={(from) => change(from, end)}
        />
        <ValueInput
          {...shared}
          label={`${labelOf(input)}, to`}
          value={end}
          check={(to) => problemWith(start, to)}
          onChange={(to) => change(start, to)}
        />
      </Group>
    </Input.Wrapper>
  );
}
