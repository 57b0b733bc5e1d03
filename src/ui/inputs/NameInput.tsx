import { TextInput } from '@mantine/core';
import type { ReactElement } from 'react';

interface NameInputProps {
  value: string;
  onChange: (name: string) => void;
}

/** The first field of a dialog that makes or changes something with a name. */
export function NameInput({ value, onChange }: NameInputProps): ReactElement {
  return (
    <TextInput
      label="Name"
      required
      data-autofocus
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
