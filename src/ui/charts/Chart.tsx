import type { Chart as DrawnChart } from 'highcharts';
import { ChartColumn } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactElement } from 'react';
import type { JsonObject } from '../../client/index.ts';
import { Message } from '../layout/states.tsx';
import { ResultMatrix } from '../results/matrix/ResultMatrix.tsx';
import { loadModules } from './chart-modules.ts';
import type { ChartPoint, ChartProps } from './chart-props.ts';
import { tableOfChart } from './chart-table.ts';
import { ChartMenu } from './ChartMenu.tsx';
import { drawChart } from './draw-chart.ts';
import classes from './charts.module.css';

const NO_MODULES: readonly string[] = [];
/** The chart's frame is what limits the table. */
const TABLE_HEIGHT = 2000;

export function Chart(props: Omit<ChartProps, 'height'>): ReactElement {
  const { options, modules = NO_MODULES, label, table: ownTable, onPointClick } = props;
  const container = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<DrawnChart | null>(null);
  const [failedOptions, setFailedOptions] = useState<JsonObject | null>(null);
  const [showsTable, setShowsTable] = useState(false);
  const isClickable = onPointClick !== undefined;
  const click = useEffectEvent((point: ChartPoint) => onPointClick?.(point));

  // Drawn anew for new options, so that no old point or series can linger.
  useEffect(() => {
    const element = container.current;
    if (!element) return undefined;
    let drawn: DrawnChart | undefined;
    let isWanted = true;
    loadModules(options, modules)
      .then(() => {
        if (!isWanted) return;
        drawn = drawChart(element, options, label, isClickable ? (it) => click(it) : undefined);
        setChart(drawn);
      })
      .catch(() => setFailedOptions(options));
    return () => {
      isWanted = false;
      setChart(null);
      drawn?.destroy();
    };
  }, [options, modules, label, isClickable]);

  const table = useMemo(
    () => chart && showsTable && (ownTable ?? tableOfChart(chart)),
    [chart, showsTable, ownTable],
  );
  const hasFailed = failedOptions === options;
  return (
    <>
      <div ref={container} className={classes.drawing} inert={showsTable || hasFailed} />
      {table && <ResultMatrix matrix={table} label={label} maxHeight={TABLE_HEIGHT} />}
      {hasFailed ? (
        <Message icon={ChartColumn} title="This chart cannot be drawn">
          Its type may not be supported.
        </Message>
      ) : (
        <ChartMenu {...{ chart, label, ownTable, showsTable }} onShowTable={setShowsTable} />
      )}
    </>
  );
}
