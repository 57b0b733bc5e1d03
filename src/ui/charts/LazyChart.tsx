import { Box } from '@mantine/core';
import { lazy, Suspense, type ReactElement } from 'react';
import type { JsonObject } from '../../client/index.ts';

const Chart = lazy(async () => ({ default: (await import('./Chart.tsx')).Chart }));

const NO_MODULES: readonly string[] = [];

interface LazyChartProps {
  /** Must keep its identity between renders, since the chart is drawn anew for new options. */
  options: JsonObject;
  modules?: readonly string[];
  label: string;
  height: number;
}

/** Holds a chart's place while Highcharts loads. */
export function LazyChart({ modules = NO_MODULES, ...chart }: LazyChartProps): ReactElement {
  return (
    <Box px={8} mih={chart.height}>
      <Suspense>
        <Chart {...chart} modules={modules} />
      </Suspense>
    </Box>
  );
}
