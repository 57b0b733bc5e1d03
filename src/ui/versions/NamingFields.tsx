import { TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { today } from '../../protocol/dates.ts';
import { toText } from '../../protocol/json.ts';
import { toIdentifier } from '../../protocol/names.ts';
import { ValueInput } from '../inputs/ValueInput.tsx';
import { titleOf, type Dated } from './versions.ts';

export type Naming = { label: string; uniqueName: string; validAfter: string };

export function namingOf(version: Dated): Naming {
  const { uniqueName, validAfter } = version;
  return { label: titleOf(version), uniqueName, validAfter: validAfter ?? today() };
}

interface NamingFieldsProps {
  naming: Naming;
  onChange: (naming: Naming) => void;
  /** The name in logics follows the name, until it is given one of its own. */
  derivesName?: boolean;
}

export function NamingFields({ naming, onChange, derivesName }: NamingFieldsProps): ReactElement {
  const follows = derivesName && naming.uniqueName === toIdentifier(naming.label);
  return (
    <>
      <TextInput
        label="Name"
        required
        data-autofocus
        value={naming.label}
        onChange={({ currentTarget: { value: label } }) =>
          onChange({
            ...naming,
            label,
            uniqueName: follows ? toIdentifier(label) : naming.uniqueName,
          })
        }
      />
      <TextInput
        label="Name in logics"
        required
        value={naming.uniqueName}
        onChange={(event) => onChange({ ...naming, uniqueName: event.currentTarget.value })}
      />
      <ValueInput
        field={{ type: 'date' }}
        label="Valid from"
        required
        value={naming.validAfter}
        onChange={(date) => onChange({ ...naming, validAfter: toText(date) })}
      />
    </>
  );
}
