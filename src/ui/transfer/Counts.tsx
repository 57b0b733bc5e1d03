import type { ReactElement } from 'react';
import { formatCount } from '../format.ts';
import classes from './transfer.module.css';

interface CountsProps {
  added: number;
  changed: number;
  unchanged: number;
  rejected: number;
  rejectedLabel?: string;
}

export function Counts(props: CountsProps): ReactElement {
  const { added, changed, unchanged, rejected, rejectedLabel = 'rejected' } = props;
  const counts = [
    { label: 'new', count: added, tone: 'good' },
    { label: 'changed', count: changed, tone: 'accent' },
    { label: 'unchanged', count: unchanged, tone: 'neutral' },
    { label: rejectedLabel, count: rejected, tone: 'bad' },
  ];
  return (
    <output className={classes.counts}>
      {counts.map(({ label, count, tone }) => (
        <span key={label} data-tone={count > 0 ? tone : 'neutral'}>
          <b>{formatCount(count)}</b> {label}{' '}
        </span>
      ))}
    </output>
  );
}
