import { VisuallyHidden } from '@mantine/core';
import { ArrowRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatResult } from '../../protocol/format.ts';
import type { FigureChange, PartChange } from '../../protocol/outline.ts';
import { StatusBadge, type Status } from '../StatusBadge.tsx';
import classes from './changes.module.css';

export const CHANGE_KINDS: Record<PartChange['kind'], Status> = {
  changed: { label: 'Changed', tone: 'waiting' },
  added: { label: 'Added', tone: 'good' },
  removed: { label: 'Removed', tone: 'bad' },
};

function textsOf(figure: FigureChange): { before: string; after: string } {
  const { formatType, beforeSuffix, afterSuffix } = figure;
  function formatted(isEntered: boolean): { before: string; after: string } {
    return {
      before: formatResult(figure.before, { formatType, suffix: beforeSuffix, isEntered }),
      after: formatResult(figure.after, { formatType, suffix: afterSuffix, isEntered }),
    };
  }
  // A change that rounding would hide is shown with more digits.
  const rounded = formatted(false);
  return rounded.before === rounded.after ? formatted(true) : rounded;
}

function Values(props: { figure: FigureChange; kind: PartChange['kind'] }): ReactElement {
  const { before, after } = textsOf(props.figure);
  if (props.kind !== 'changed') return <dd>{props.kind === 'added' ? after : before}</dd>;
  return (
    <dd>
      <span className={classes.before}>{before}</span>
      <ArrowRight size={12} aria-hidden />
      <VisuallyHidden> became </VisuallyHidden>
      <strong>{after}</strong>
    </dd>
  );
}

export function ChangedPart({ part }: { part: PartChange }): ReactElement {
  return (
    <li data-kind={part.kind}>
      <div className={classes.heading}>
        <span>{part.label}</span>
        <StatusBadge {...CHANGE_KINDS[part.kind]} />
      </div>
      {part.figures.length > 0 && (
        <dl className={classes.figures}>
          {part.figures.map((figure, index) => (
            <div key={index}>
              <dt>{figure.label}</dt>
              <Values figure={figure} kind={part.kind} />
            </div>
          ))}
        </dl>
      )}
    </li>
  );
}
