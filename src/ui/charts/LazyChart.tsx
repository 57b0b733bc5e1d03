import { Box } from '@mantine/core';
import { lazy, Suspense, type ReactElement } from 'react';
import { isJsonObject, toDecimal } from '../../protocol/json.ts';
import type { ChartProps } from './chart-props.ts';
import classes from './charts.module.css';

/** A screen that knows that a chart will come can call this while it waits for the data. */
export const loadChart = (): Promise<typeof import('./Chart.tsx')> => import('./Chart.tsx');

const Chart = lazy(async () => ({ default: (await loadChart()).Chart }));

/** Holds a chart's place while Highcharts loads. */
export function LazyChart({ height, ...chart }: ChartProps): ReactElement {
  const settings = chart.options.chart;
  const ownHeight = isJsonObject(settings) ? toDecimal(settings.height)?.toNumber() : undefined;
  return (
    <Box className={classes.frame} style={{ '--chart-height': `${ownHeight ?? height}px` }}>
      <Suspense>
        <Chart {...chart} />
      </Suspense>
    </Box>
  );
}
