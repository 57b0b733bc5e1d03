/** Choosing a logic or one of its elements, by its label. */
import { Select, type ComboboxItem } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Logic } from '../../../client/index.ts';
import { SIMULATION_ONLY, titleOf } from '../../versions/versions.ts';
import type { Element } from './configuration.ts';

type Named = Pick<Element, 'elementName' | 'elementLabel'>;

interface ChoiceProps {
  label: string;
  description?: string;
  /** The first option, which stands for null. Without it, something has to be chosen. */
  noneLabel?: string;
  disabled?: boolean;
  value: string | null;
  onChange: (value: string | null) => void;
}

/** No logic and no element can have this name. */
const NONE = ' ';

function Choice(props: ChoiceProps & { options: ComboboxItem[] }): ReactElement {
  const { options, noneLabel, value, onChange, ...field } = props;
  const none = noneLabel ? [{ value: NONE, label: noneLabel }] : [];
  // A stored name that is no longer on offer must not look as if nothing were chosen.
  const isMissing = value !== null && options.every((option) => option.value !== value);
  return (
    <Select
      {...field}
      data={[...none, ...options, ...(isMissing ? [{ value, label: value }] : [])]}
      value={value ?? (noneLabel ? NONE : null)}
      onChange={(chosen) => onChange(chosen === NONE ? null : chosen)}
    />
  );
}

export function elementOptions(elements: readonly Named[]): ComboboxItem[] {
  return elements.map(({ elementName, elementLabel }) => ({
    value: elementName,
    label: elementLabel || elementName,
  }));
}

export function ElementSelect({
  elements,
  ...choice
}: ChoiceProps & { elements: readonly Named[] }): ReactElement {
  return <Choice {...choice} options={elementOptions(elements)} />;
}

export function LogicSelect({
  logics,
  ...choice
}: ChoiceProps & { logics: readonly Logic[] }): ReactElement {
  const options = logics.map((logic) => ({
    value: logic.uniqueName,
    label: titleOf(logic) + (logic.status === SIMULATION_ONLY ? ' (simulation only)' : ''),
  }));
  return <Choice {...choice} options={options} />;
}
