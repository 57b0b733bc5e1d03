import { Box } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Decimal, type Result } from '../../client/index.ts';
import { formatResult } from '../../protocol/format.ts';
import { AlertNotes, notesOf } from '../AlertNotes.tsx';
import { safeStyle } from '../html/safe-style.ts';
import { StatusBadge } from '../StatusBadge.tsx';
import { OverrideButton } from './OverrideButton.tsx';
import type { ResultHandlers } from './result-props.ts';
import { ResultValue } from './ResultValue.tsx';
import classes from './results.module.css';

interface FiguresProps extends Pick<ResultHandlers, 'onOverride'> {
  results: readonly Result[];
  /** `tiles` stand alone on a page; `compact` sits inside a panel; a `strip` takes one line. */
  variant: 'tiles' | 'compact' | 'strip';
}

const LONGEST_FIGURE = 16;
/** In characters. */
const PENCIL_WIDTH = 3;

/** A sentence or a list is not set in large type. */
export function isProse({ result }: Result): boolean {
  if (typeof result === 'string') return result.length > LONGEST_FIGURE;
  return typeof result === 'object' && result !== null && !(result instanceof Decimal);
}

/** Holds a `div` with a `dt` and a `dd` for each figure. */
export function FigureList(
  props: Omit<FiguresProps, 'onOverride'> & { children: ReactNode },
): ReactElement {
  const { results, variant, children } = props;
  // All figures get the size at which the longest fits on one line.
  const lengths = results
    .filter((result) => !isProse(result))
    .map(
      (result) =>
        formatResult(result.result, result).length + (result.overridable ? PENCIL_WIDTH : 0),
    );
  return (
    <Box
      component="dl"
      className={classes.figures}
      data-variant={variant}
      style={{ '--length': Math.max(1, ...lengths) }}
    >
      {children}
    </Box>
  );
}

export function FigureValue({
  result,
  onOverride,
}: Pick<FiguresProps, 'onOverride'> & { result: Result }): ReactElement {
  return (
    <>
      <div className={classes.value}>
        <div style={safeStyle(result.cssProperties)}>
          <ResultValue value={result.result} presentation={result} />
        </div>
        {result.overridden && <StatusBadge label="Manual" tone="accent" />}
        {result.overridable && onOverride && (
          <OverrideButton
            result={result}
            onOverride={(value) => onOverride(result.resultName, value)}
          />
        )}
      </div>
      <AlertNotes notes={notesOf(result)} />
    </>
  );
}

/** Simple results, each with its label, alerts and warnings. */
export function Figures({ results, variant, onOverride }: FiguresProps): ReactElement {
  return (
    <FigureList results={results} variant={variant}>
      {results.map((result) => (
        <div key={result.resultName} data-prose={isProse(result) || undefined}>
          <dt title={result.resultDescription ?? undefined}>
            {result.resultLabel ?? result.resultName}
          </dt>
          <dd>
            <FigureValue result={result} onOverride={onOverride} />
          </dd>
        </div>
      ))}
    </FigureList>
  );
}
