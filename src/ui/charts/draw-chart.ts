import type { Chart, Options, Point } from 'highcharts';
import type { JsonObject } from '../../client/index.ts';
import { toChartOptions } from './chart-options.ts';
import type { ChartPoint } from './chart-props.ts';
import { narrowRules } from './narrow-rules.ts';
import { themedHighcharts } from './theme.ts';

function describePoint({ series, index, name, category, options }: Point): ChartPoint {
  return {
    seriesIndex: series.index,
    pointIndex: index,
    name: name ?? String(category ?? ''),
    custom: options.custom,
  };
}

function clicking(onPointClick: (point: ChartPoint) => void): Options {
  function click(this: Point): void {
    onPointClick(describePoint(this));
  }
  return { plotOptions: { series: { cursor: 'pointer', point: { events: { click } } } } };
}

export function drawChart(
  element: HTMLElement,
  options: JsonObject,
  label: string,
  onPointClick: ((point: ChartPoint) => void) | undefined,
): Chart {
  // Highcharts reads these as a format and as HTML.
  const name = label.replaceAll(/[{}<>]/g, '');
  const naming: Options = {
    lang: {
      accessibility: {
        defaultChartTitle: name,
        chartContainerLabel: `${name}, chart`,
        svgContainerLabel: name,
      },
    },
    accessibility: {
      landmarkVerbosity: 'disabled',
      keyboardNavigation: { focusBorder: { style: { color: 'var(--mantine-color-text)' } } },
    },
  };
  const Highcharts = themedHighcharts();
  const own = toChartOptions(options);
  return Highcharts.chart(
    element,
    Highcharts.merge<Options>(
      naming,
      { responsive: { rules: narrowRules(options) } },
      own,
      onPointClick && clicking(onPointClick),
    ),
  );
}
