/** This folder alone imports Highcharts, which has its own licence. */
import Highcharts from 'highcharts/esm/highcharts.js';
import 'highcharts/esm/modules/accessibility.js';
import 'highcharts/esm/modules/no-data-to-display.js';
import { useEffect, useRef, type ReactElement } from 'react';
import type { JsonObject } from '../../client/index.ts';
import { isJsonObject, toDecimal } from '../../protocol/json.ts';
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

Highcharts.setOptions({
  lang: { locale: navigator.language, noData: 'Nothing to show for this selection' },
  colors: ['var(--color-accent)', '#12a594', '#e08a1e', '#a35bd6', '#d6507e', '#7b8794'],
  chart: { backgroundColor: 'transparent', style: { fontFamily: 'inherit' }, animation: false },
  title: { text: undefined, style: text },
  credits: { enabled: false },
  legend: { itemStyle: quiet, itemHoverStyle: text },
  noData: { style: { ...quiet, fontWeight: '400' } },
  tooltip: { backgroundColor: 'var(--color-surface)', style: text },
  xAxis: axis,
  yAxis: axis,
  plotOptions: {
    waterfall: { lineColor: 'var(--color-neutral)' },
    series: {
      animation: false,
      borderWidth: 0,
      dataLabels: {
        // A label that moved inside its bar would be unreadable.
        crop: false,
        overflow: 'allow',
        style: { ...text, fontSize: '12px', fontWeight: '500', textOutline: 'none' },
      },
    },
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

  // Drawn anew for new options, so that no old point or series can linger.
  useEffect(() => {
    const element = container.current;
    if (!element) return undefined;
    let chart: Highcharts.Chart | undefined;
    let isWanted = true;
    loadModules(options, modules)
      .then(() => (chart = isWanted ? draw(element, options, label) : undefined))
      .catch(() => {
        element.textContent = 'This chart cannot be drawn. Its type may not be supported.';
      });
    return () => {
      isWanted = false;
      chart?.destroy();
    };
  }, [options, modules, label]);

  const ownHeight = isJsonObject(options.chart) ? toDecimal(options.chart.height) : null;
  return <div ref={container} style={{ height: ownHeight?.toNumber() ?? height }} />;
}
