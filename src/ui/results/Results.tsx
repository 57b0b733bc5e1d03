import { Box, Title } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import type { Result } from '../../client/index.ts';
import { isJsonObject, toText } from '../../protocol/json.ts';
import { AlertNotes, notesOf } from '../AlertNotes.tsx';
import { groupedBy } from '../grouped-by.ts';
import { Card } from '../layout/Card.tsx';
import { Figures } from './Figures.tsx';
import type { ResultHandlers } from './result-props.ts';
import { RichResult } from './RichResult.tsx';
import classes from './results.module.css';

interface ResultsProps extends ResultHandlers {
  results: readonly Result[];
  /** `compact` is for a side panel. */
  variant?: 'tiles' | 'compact';
}

export function titleOfResult({ resultLabel, resultName, resultType, result }: Result): string {
  const own = resultType === 'MATRIX' && isJsonObject(result) ? toText(result.title) : '';
  return own || (resultLabel ?? resultName);
}

function ResultGroup({ results, variant = 'tiles', ...handlers }: ResultsProps): ReactElement {
  const figures = results.filter(({ resultType }) => resultType === 'SIMPLE');
  const others = results.filter(({ resultType }) => resultType !== 'SIMPLE');
  return (
    <>
      {figures.length > 0 && (
        <Figures results={figures} variant={variant} onOverride={handlers.onOverride} />
      )}
      {others.length > 0 && (
        <div className={classes.portlets}>
          {others.map((result) => (
            <div key={result.resultName} data-type={result.resultType}>
              <Card title={titleOfResult(result)} description={result.resultDescription}>
                <Box px="md" mb={notesOf(result).length > 0 ? 'xs' : 0}>
                  <AlertNotes notes={notesOf(result)} />
                </Box>
                <RichResult result={result} label={titleOfResult(result)} {...handlers} />
              </Card>
            </div>
          ))}
        </div>
      )}
    </>
  );
}

/** The one renderer for what a logic returns: in each group the figures, then the rest in order. */
export function Results({ results, ...shared }: ResultsProps): ReactElement {
  return (
    <div className={classes.results}>
      {groupedBy(results, ({ resultGroup }) => resultGroup).map(([heading, members]) => (
        <Fragment key={heading}>
          {heading && <Title order={2}>{heading}</Title>}
          <ResultGroup results={members} {...shared} />
        </Fragment>
      ))}
    </div>
  );
}
