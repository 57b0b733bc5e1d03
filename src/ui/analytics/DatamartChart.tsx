import { Text } from '@mantine/core';
import { SearchX } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import * as z from 'zod';
import type { ChartData } from '../../protocol/analytics/chart/data.ts';
import { chartOptions } from '../../protocol/analytics/chart/options/index.ts';
import { remarksOn } from '../../protocol/analytics/chart/remarks.ts';
import { chartTable } from '../../protocol/analytics/chart/table.ts';
import { LazyChart } from '../charts/LazyChart.tsx';
import { Message } from '../layout/states.tsx';
import { MatrixResult } from '../results/matrix/MatrixResult.tsx';
import { DrillMenu } from './DrillMenu.tsx';
import type { Exploration } from './exploration.ts';
import { usePicking } from './use-picking.ts';
import classes from './analytics.module.css';

interface DatamartChartProps {
  data: ChartData;
  label: string;
  /** What drilling starts from. With none, the chart cannot be drilled into. */
  exploration: Exploration | null;
}

const HEIGHT = 300;
const indexed = z.object({ index: z.int() });

/** A chart or a table of a datamart, the same in the explorer and in a logic's result. */
export function DatamartChart({ data, label, exploration }: DatamartChartProps): ReactElement {
  const options = useMemo(() => chartOptions(data), [data]);
  const table = useMemo(() => chartTable(data), [data]);
  const { picked, pick, close, listeners } = usePicking(data);
  const remarks = remarksOn(data).join(' ');

  function open(pointOrRow: unknown): void {
    const { index } = indexed.parse(pointOrRow);
    pick(index);
  }

  if (table.entries.length === 0) {
    return (
      <div className={classes.chart}>
        <Message icon={SearchX} title="Nothing to show">
          No row has a figure for this selection.
        </Message>
      </div>
    );
  }

  return (
    <div className={classes.chart} {...listeners}>
      {options ? (
        <LazyChart
          {...{ options, label }}
          table={table}
          height={HEIGHT}
          onPointClick={exploration ? ({ custom }) => open(custom) : undefined}
        />
      ) : (
        <MatrixResult matrix={table} label={label} onOpenRow={exploration ? open : undefined} />
      )}
      {remarks && (
        <Text size="xs" c="dimmed" px="md" py={6}>
          {remarks}
        </Text>
      )}
      {picked && exploration && (
        <DrillMenu {...picked} {...{ data, exploration }} onClose={close} />
      )}
    </div>
  );
}
