/** The parts of Highcharts that only some charts need. Each is loaded when one first does. */
import type { Json, JsonObject } from '../../client/index.ts';
import { isJsonObject, toText } from '../../protocol/json.ts';

type Load = () => Promise<unknown>;

const more: Load = () => import('highcharts/esm/highcharts-more.js');
const colorAxis: Load = () => import('highcharts/esm/modules/coloraxis.js');
const sankey: Load = () => import('highcharts/esm/modules/sankey.js');
const funnel: Load = () => import('highcharts/esm/modules/funnel.js');
const xrange: Load = () => import('highcharts/esm/modules/xrange.js');
const histogram: Load = () => import('highcharts/esm/modules/histogram-bellcurve.js');

const TYPES_OF_MORE = `waterfall bubble packedbubble boxplot errorbar gauge polygon arearange
  areasplinerange columnrange columnpyramid polar`.split(/\s+/);

/** By series type or module name, in the order in which they have to be loaded. */
const MODULES = new Map<string, Load[]>([
  ...TYPES_OF_MORE.map((type): [string, Load[]] => [type, [more]]),
  ['solidgauge', [more, () => import('highcharts/esm/modules/solid-gauge.js')]],
  ['colorAxis', [colorAxis]],
  ['heatmap', [() => import('highcharts/esm/modules/heatmap.js')]],
  ['treemap', [() => import('highcharts/esm/modules/treemap.js')]],
  ['sunburst', [() => import('highcharts/esm/modules/sunburst.js')]],
  ['sankey', [sankey]],
  ['dependencywheel', [sankey, () => import('highcharts/esm/modules/dependency-wheel.js')]],
  ['funnel', [funnel]],
  ['pyramid', [funnel]],
  ['xrange', [xrange]],
  ['gantt', [() => import('highcharts/esm/modules/gantt.js')]],
  ['histogram', [histogram]],
  ['bellcurve', [histogram]],
  ['pareto', [() => import('highcharts/esm/modules/pareto.js')]],
  ['bullet', [() => import('highcharts/esm/modules/bullet.js')]],
  ['variwide', [() => import('highcharts/esm/modules/variwide.js')]],
  ['drilldown', [() => import('highcharts/esm/modules/drilldown.js')]],
  ['annotations', [() => import('highcharts/esm/modules/annotations.js')]],
]);

function typeOf(part: Json | undefined): string {
  return isJsonObject(part) ? toText(part.type) : '';
}

/** A module is needed for its series type, for its section of the options, or by its name. */
export async function loadModules(options: JsonObject, named: readonly string[]): Promise<void> {
  const { chart, series } = options;
  const isPolar = isJsonObject(chart) && chart.polar === true;
  const needs = [...[chart, series].flat().map(typeOf), ...Object.keys(options), ...named];
  if (isPolar) needs.push('polar');
  for (const load of needs.flatMap((need) => MODULES.get(need) ?? [])) await load();
}
