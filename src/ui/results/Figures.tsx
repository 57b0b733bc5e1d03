import type { ReactElement } from 'react';
import type { Result } from '../../client/index.ts';
import { AlertNotes, notesOf } from '../AlertNotes.tsx';
import { StatusBadge } from '../StatusBadge.tsx';
import { formatResult } from './format-result.ts';
import classes from './results.module.css';

interface FiguresProps {
  results: readonly Result[];
  /** `tiles` stand alone on a page; `compact` sits inside a panel. */
  variant: 'tiles' | 'compact';
}

/** Simple results, each with its label, alerts and warnings. */
export function Figures({ results, variant }: FiguresProps): ReactElement {
  return (
    <dl className={classes.figures} data-variant={variant}>
      {results.map((result) => (
        <div key={result.resultName}>
          <dt>{result.resultLabel ?? result.resultName}</dt>
          <dd>
            <span className={classes.value}>
              {formatResult(result.result, result)}
              {result.overridden && <StatusBadge label="Manual" tone="accent" />}
            </span>
            <AlertNotes notes={notesOf(result)} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
