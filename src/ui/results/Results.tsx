import { Box } from '@mantine/core';
import { CircleAlert } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import type { Result } from '../../client/index.ts';
import { chartSchema, matrixSchema } from '../../protocol/shapes/results.ts';
import { AlertNotes, notesOf } from '../AlertNotes.tsx';
import { Card } from '../layout/Card.tsx';
import { Message } from '../layout/states.tsx';
import { Figures } from './Figures.tsx';
import { ResultMatrix } from './ResultMatrix.tsx';
import classes from './results.module.css';

const Chart = lazy(async () => ({ default: (await import('../charts/Chart.tsx')).Chart }));

const CHART_HEIGHT = 260;

function Content({ result, label }: { result: Result; label: string }): ReactElement {
  const matrix = result.resultType === 'MATRIX' && matrixSchema.safeParse(result.result).data;
  if (matrix) return <ResultMatrix matrix={matrix} label={label} />;

  const chart = result.resultType === 'HIGHCHART' && chartSchema.safeParse(result.result).data;
  if (!chart)
    return <Message icon={CircleAlert} title="Pricedesk cannot draw this kind of result" />;
  return (
    <Box px={8} h={CHART_HEIGHT}>
      <Suspense>
        <Chart options={chart.options} label={label} height={CHART_HEIGHT} />
      </Suspense>
    </Box>
  );
}

/** The one renderer for what a logic returns: figures first, then charts and matrices in order. */
export function Results({ results }: { results: readonly Result[] }): ReactElement {
  const figures = results.filter((result) => result.resultType === 'SIMPLE');
  return (
    <>
      {figures.length > 0 && <Figures results={figures} variant="tiles" />}
      <div className={classes.portlets}>
        {results
          .filter((result) => !figures.includes(result))
          .map((result) => {
            const label = result.resultLabel ?? result.resultName;
            return (
              <div key={result.resultName} data-type={result.resultType}>
                <Card title={label} description={result.resultDescription}>
                  <Box px="md">
                    <AlertNotes notes={notesOf(result)} />
                  </Box>
                  <Content result={result} label={label} />
                </Card>
              </div>
            );
          })}
      </div>
    </>
  );
}
