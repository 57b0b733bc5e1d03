import { Checkbox, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Json, Scalar } from '../../client/index.ts';
import { isNumeric } from '../../protocol/fields.ts';
import { fromEditText, toEditText, type TypedField } from '../typed-value.ts';

interface ValueInputProps {
  field: TypedField;
  label: string;
  /** The label is then only a placeholder, and is read out. */
  hidesLabel?: boolean;
  description?: string;
  placeholder?: string;
  /** Shown after a number. */
  unit?: string | null;
  /** Why a value of the right type is still not allowed, or null. */
  check?: (value: Scalar) => string | null;
  required?: boolean;
  readOnly?: boolean;
  autoFocus?: boolean;
  value: Json | undefined;
  /** Called only with values that fit the field. Other text is marked, and blocks its form. */
  onChange: (value: Scalar) => void;
}

/** One value of any type. Numbers are read in the user's locale and never become floats. */
export function ValueInput({
  field,
  value,
  onChange,
  autoFocus,
  hidesLabel,
  unit,
  check,
  ...shared
}: ValueInputProps): ReactElement {
  const [draft, setDraft] = useState<{ text: string; problem?: string } | null>(null);
  const [showsProblem, setShowsProblem] = useState(false);

  if (field.type === 'boolean') {
    const { label, description, readOnly } = shared;
    const isChecked = value === true || value === 'true';
    return (
      <Checkbox
        {...(hidesLabel ? { 'aria-label': label } : { label, description })}
        disabled={readOnly}
        checked={isChecked}
        onChange={() => onChange(!isChecked)}
      />
    );
  }

  return (
    <TextInput
      {...shared}
      {...(hidesLabel && {
        label: undefined,
        placeholder: shared.placeholder ?? shared.label,
        'aria-label': shared.label,
      })}
      type={field.type === 'date' ? 'date' : 'text'}
      inputMode={isNumeric(field.type) ? 'decimal' : undefined}
      rightSection={unit && isNumeric(field.type) && <Text size="xs">{unit}</Text>}
      rightSectionWidth={unit ? `calc(${unit.length}ch + 16px)` : undefined}
      data-autofocus={autoFocus || undefined}
      value={draft?.text ?? toEditText(value, field)}
      error={showsProblem && draft?.problem}
      onChange={({ currentTarget }) => {
        const typed = fromEditText(currentTarget.value, field);
        const read = typed.value ?? null;
        const problem = typed.problem ?? check?.(read) ?? undefined;
        currentTarget.setCustomValidity(problem ?? '');
        setDraft({ text: currentTarget.value, problem });
        setShowsProblem(false);
        if (problem === undefined) onChange(read);
      }}
      onBlur={() => (draft?.problem ? setShowsProblem(true) : setDraft(null))}
    />
  );
}
