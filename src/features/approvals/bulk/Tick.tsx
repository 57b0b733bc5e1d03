import { Checkbox } from '@mantine/core';
import { useId, type ReactElement } from 'react';
import classes from './bulk.module.css';

interface TickProps {
  label: string;
  checked: boolean;
  indeterminate?: boolean;
  onChange: () => void;
}

/** A checkbox that takes the whole margin of its row, so a thumb cannot miss it. */
export function Tick({ label, ...checkbox }: TickProps): ReactElement {
  const id = useId();
  return (
    <label className={classes.tick} htmlFor={id}>
      <Checkbox id={id} size="xs" aria-label={label} {...checkbox} />
    </label>
  );
}
