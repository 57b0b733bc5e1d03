/** The small controls that the screens for a file and for a definition share. */
import {
  Checkbox,
  type ComboboxItem,
  VisuallyHidden,
  NativeSelect,
  type NativeSelectProps,
  Select,
  Text,
  type TextProps,
  TextInput,
  type SelectProps,
  type TextInputProps,
} from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { CollectionField, Definition } from '../../client/index.ts';
import { isBuiltIn, titleOfField } from '../../protocol/analytics/collections.ts';
import { CURRENCY_CODES } from '../../protocol/currencies.ts';
import { titleOfCollection } from '../../tables/collections.ts';
import { named } from '../../tables/schemas.ts';
import classes from './data-manager.module.css';

/** Two fields may have one name while it is being typed. */
export function fieldOptions(fields: readonly CollectionField[]): ComboboxItem[] {
  const titles = new Map(fields.map((field) => [field.name, titleOfField(field)]));
  return [...titles].map(([value, label]) => ({ value, label }));
}

interface SourceSelectProps extends Pick<SelectProps, 'value' | 'readOnly' | 'required'> {
  sources: readonly Definition[];
  onChange: (source: Definition) => void;
}

export function SourceSelect({ sources, onChange, ...props }: SourceSelectProps): ReactElement {
  const offered = sources.filter(
    ({ uniqueName }) => !isBuiltIn(uniqueName) || uniqueName === props.value,
  );
  return (
    <Select
      label="Primary source"
      description="Each of its rows is a row here"
      placeholder={offered.length > 0 ? 'Choose one' : 'None is deployed yet'}
      data={offered.map((source) => ({
        value: source.uniqueName,
        label: titleOfCollection(source),
      }))}
      onChange={(name) => {
        const source = named(sources, name ?? '');
        if (source) onChange(source);
      }}
      {...props}
    />
  );
}

/** Any code can be searched for. `first` are those that the data has. */
export function CurrencySelect({
  first = [],
  ...props
}: SelectProps & { first?: readonly string[] }): ReactElement {
  const codes = new Set([...first, ...(props.value ? [props.value] : []), ...CURRENCY_CODES]);
  return (
    <Select
      searchable
      selectFirstOptionOnChange
      clearButtonProps={{ 'aria-label': 'No currency' }}
      data={[...codes]}
      {...props}
    />
  );
}

interface OptionalTextProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: string | null;
  onChange: (text: string | null) => void;
}

/** Empty text is null, as it is on the wire. */
export function OptionalText({ value, onChange, ...props }: OptionalTextProps): ReactElement {
  return (
    <TextInput
      value={value ?? ''}
      onChange={(event) => onChange(event.currentTarget.value || null)}
      {...props}
    />
  );
}

interface ChoiceProps<Value extends string> extends Pick<NativeSelectProps, 'w' | 'disabled'> {
  label: string;
  /** The text for each value. Null is offered only if it has one. */
  options: readonly (readonly [Value | null, string])[];
  value: Value | null;
  onChange: (value: Value | null) => void;
}

/** A select in a table, whose column says what it is for. */
export function Choice<Value extends string>(props: ChoiceProps<Value>): ReactElement {
  const { label, options, value, onChange, ...select } = props;
  return (
    <NativeSelect
      size="xs"
      aria-label={label}
      data={options.map(([each, text]) => ({ value: each ?? '', label: text }))}
      value={value ?? ''}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex]?.[0] ?? null)}
      {...select}
    />
  );
}

export function CellText(props: TextProps & { children: ReactNode }): ReactElement {
  return (
    <div className={classes.line}>
      <Text size="xs" {...props} />
    </div>
  );
}

interface TickProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

/** A checkbox in a table, whose column says what it is for. */
export function Tick({ label, onChange, ...props }: TickProps): ReactElement {
  return (
    <div className={classes.line}>
      <Checkbox
        size="xs"
        aria-label={label}
        onChange={(event) => onChange(event.currentTarget.checked)}
        {...props}
      />
    </div>
  );
}

interface FieldTableProps {
  label: string;
  headings: readonly string[];
  /** Whether a last column holds buttons. */
  hasActions?: boolean;
  /** Its rows. */
  children: ReactNode;
}

export function FieldTable({
  label,
  headings,
  hasActions,
  children,
}: FieldTableProps): ReactElement {
  return (
    <div className={classes.fields}>
      <table aria-label={label}>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
            {hasActions && (
              <th scope="col">
                <VisuallyHidden>Actions</VisuallyHidden>
              </th>
            )}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
