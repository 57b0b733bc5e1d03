/** How a chart gives way where it has little room. Options of its own for that take their place. */
import type { ResponsiveRulesOptions } from 'highcharts';
import type { JsonObject } from '../../client/index.ts';
import { isJsonObject, toDecimal } from '../../protocol/json.ts';

const PHONE_WIDTH = 420;
const LYING_WIDTH = 500;
const FIGURE_WIDTH = 60;
const HALF_PAGE_WIDTH = 660;

/** Of an axis that labels only every so many categories. */
function labelStepOf({ xAxis }: JsonObject): number | undefined {
  if (!isJsonObject(xAxis) || !isJsonObject(xAxis.labels)) return undefined;
  return toDecimal(xAxis.labels.step)?.toNumber();
}

export function narrowRules(options: JsonObject): ResponsiveRulesOptions[] {
  // Lying down, each step of a waterfall has room for its name and its figure.
  if (isJsonObject(options.chart) && options.chart.type === 'waterfall') {
    const chart = { inverted: true, marginRight: FIGURE_WIDTH };
    return [{ condition: { maxWidth: LYING_WIDTH }, chartOptions: { chart } }];
  }
  const step = labelStepOf(options);
  if (step === undefined) return [];
  return [HALF_PAGE_WIDTH, PHONE_WIDTH].map((maxWidth, index) => ({
    condition: { maxWidth },
    chartOptions: { xAxis: { labels: { step: step * (index + 2) } } },
  }));
}
