import type { ReactElement } from 'react';
import classes from './StatusBadge.module.css';

export type Tone = 'neutral' | 'waiting' | 'good' | 'bad' | 'accent';

export interface Status {
  label: string;
  tone: Tone;
}

export function StatusBadge({ label, tone }: Status): ReactElement {
  return (
    <span className={classes.badge} data-tone={tone}>
      {label}
    </span>
  );
}
