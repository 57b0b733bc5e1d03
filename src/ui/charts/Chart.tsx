/** This folder alone imports Highcharts, which has its own licence. */
import Highcharts from 'highcharts/esm/highcharts.js';
import 'highcharts/esm/modules/accessibility.js';
import 'highcharts/esm/modules/no-data-to-display.js';
import { ChartColumn } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { JsonObject } from '../../client/index.ts';
import { isJsonObject, toDecimal } from '../../protocol/json.ts';
import { Message } from '../layout/states.tsx';
import { loadModules } from './chart-modules.ts';
import { toChartOptions } from './chart-options.ts';

const text = { color: 'var(--mantine-color-text)' };
const quiet = { color: 'var(--mantine-color-dimmed)', fontSize: '12px' };
const axis = {
  gridLineColor: 'var(--color-border)',
  lineColor: 'var(--color-border)',
  tickColor: 'var(--color-border)',
  labels: { style: quiet },
  title: { text: undefined, style: quiet },
};

const labelStyle = { ...text, fontSize: '12px', fontWeight: '500', textOutline: 'none' };
/** A label that moved inside its bar would be unreadable. */
const labelledBeside = {
  borderWidth: 0,
  dataLabels: { crop: false, overflow: 'allow', style: labelStyle },
} as const;
const labelledOnFill = { dataLabels: { style: { ...labelStyle, color: 'var(--color-surface)' } } };

// Highcharts filters the HTML in a logic's labels, but would let these load or restyle things.
Highcharts.AST.allowedTags = Highcharts.AST.allowedTags.filter(
  (tag) => !['img', 'style'].includes(tag),
);

Highcharts.setOptions({
  lang: { locale: navigator.language, noData: 'Nothing to show for this selection' },
  colors: ['var(--color-accent)', '#12a594', '#e08a1e', '#a35bd6', '#d6507e', '#7b8794'],
  chart: { backgroundColor: 'transparent', style: { fontFamily: 'inherit' }, animation: false },
  title: { text: undefined, style: { ...text, fontSize: '14px' } },
  credits: { enabled: false },
  legend: { itemStyle: quiet, itemHoverStyle: text },
  noData: { style: { ...quiet, fontWeight: '400' } },
  tooltip: { backgroundColor: 'var(--color-surface)', style: text },
  xAxis: axis,
  yAxis: axis,
  // What `series` sets would win over these, so each type has its own.
  plotOptions: {
    series: { animation: false },
    area: labelledBeside,
    bar: labelledBeside,
    column: labelledBeside,
    line: labelledBeside,
    pie: labelledBeside,
    scatter: labelledBeside,
    spline: labelledBeside,
    waterfall: { ...labelledBeside, lineColor: 'var(--color-neutral)' },
    treemap: { ...labelledOnFill, borderWidth: 2, borderColor: 'var(--color-surface)' },
    sankey: labelledOnFill,
  },
});

interface ChartProps {
  options: JsonObject;
  modules: readonly string[];
  label: string;
  height: number;
}

function draw(element: HTMLElement, options: JsonObject, label: string): Highcharts.Chart {
  const naming: Highcharts.Options = {
    lang: { accessibility: { defaultChartTitle: label } },
    accessibility: { landmarkVerbosity: 'disabled' },
  };
  return Highcharts.chart(element, { ...naming, ...toChartOptions(options) });
}

export function Chart({ options, modules, label, height }: ChartProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [failedOptions, setFailedOptions] = useState<JsonObject | null>(null);

  // Drawn anew for new options, so that no old point or series can linger.
  useEffect(() => {
    const element = container.current;
    if (!element) return undefined;
    let chart: Highcharts.Chart | undefined;
    let isWanted = true;
    loadModules(options, modules)
      .then(() => (chart = isWanted ? draw(element, options, label) : undefined))
      .catch(() => setFailedOptions(options));
    return () => {
      isWanted = false;
      chart?.destroy();
    };
  }, [options, modules, label]);

  const ownHeight = isJsonObject(options.chart) ? toDecimal(options.chart.height) : null;
  const hasFailed = failedOptions === options;
  return (
    <>
      <div ref={container} hidden={hasFailed} style={{ height: ownHeight?.toNumber() ?? height }} />
      {hasFailed && (
        <Message icon={ChartColumn} title="This chart cannot be drawn">
          Its type may not be supported.
        </Message>
      )}
    </>
  );
}
