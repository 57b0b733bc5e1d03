/** What a series reads, and how it groups it. */
import {
  ANY,
  BOOLEAN,
  illegalArgument,
  instanceOf,
  INT,
  Members,
  nullable,
  optional,
  rest,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import {
  CHART_KINDS,
  measureOf,
  type ChartKind,
} from '../../../../protocol/analytics/chart/description.ts';
import { Limits } from '../../../../protocol/limits.ts';
import { Filter, FILTER, OPERATORS } from '../filter/filter.ts';
import type { ChartDraft, SeriesDraft } from './draft.ts';
import { fieldIn, MeasureBuilder, ScaleBuilder } from './measures.ts';
import { BuilderPart, COLUMN_TYPE, declarePart, SERIES_TYPE, SORT_TYPE } from './parts.ts';

export class SeriesBuilder extends BuilderPart {
  readonly typeName = 'ChartSeries';
  readonly series: SeriesDraft;

  constructor(parent: Value, chart: ChartDraft, series: SeriesDraft) {
    super(parent, chart);
    this.series = series;
  }

  override get members(): MemberTable {
    return members;
  }
}

const members: Members<SeriesBuilder> = new Members(instanceOf('ChartSeries', SeriesBuilder));
const NAME = nullable(TEXT);
const WITH_AXES: readonly ChartKind[] = ['bar', 'line', 'scatter', 'boxplot'];
const GROUPING = CHART_KINDS.filter((kind) => kind !== 'waterfall');

declarePart(members, ['setGeneratedQueryDto']);

members.chainable('setDatamart', [TEXT], ({ series }, name) => (series.datamart = name));
members.chainable('setCurrency', [NAME], ({ series }, code) => (series.currency = code || null));
members.chainable('setLabel', [NAME], ({ series }, label) => (series.label = label || null));

members.chainable(['setFilter', 'setGenericFilter'], [nullable(FILTER)], ({ series }, filter) => {
  series.filter = filter && filter.toCriteria();
});
members.chainable('addDimFilter', [TEXT, rest(ANY)], ({ series }, field, values) => {
  // An input that was left empty narrows nothing.
  if (values.every((value) => value === null || value === '')) return;
  series.conditions.push(new Filter(OPERATORS.in, field, values).toCriteria());
});

function setMeasure(builder: SeriesBuilder, axis: 'x' | 'y', name: string): MeasureBuilder {
  const measure = measureOf(fieldIn(name));
  builder.series[axis] = measure;
  return new MeasureBuilder(builder, measure);
}

members.method('setAxisX', [TEXT], (builder, name) => {
  builder.chart.require('setAxisX', WITH_AXES);
  if (builder.chart.kind === 'scatter') return setMeasure(builder, 'x', name);
  builder.series.dimensions = [name];
  return builder;
});
for (const [setter, kinds] of [
  ['setAxisY', WITH_AXES],
  ['setSize', ['pie']],
] as const) {
  members.method(setter, [TEXT], (builder, name) => {
    builder.chart.require(setter, kinds);
    return setMeasure(builder, 'y', name);
  });
}
members.method('addAdditionalMeasure', [], (builder) => {
  builder.chart.require('addAdditionalMeasure', ['table', 'bar', 'line']);
  const measure = measureOf(null);
  builder.series.furtherMeasures.push(measure);
  return new MeasureBuilder(builder, measure);
});

for (const [setter, kind] of [
  ['setCategories', 'pie'],
  ['setAggregationBy', 'scatter'],
] as const) {
  members.chainable(setter, [TEXT], ({ chart, series }, name) => {
    chart.require(setter, [kind]);
    series.dimensions = [name];
  });
}
members.chainable('addGroupBy', [TEXT], ({ chart, series }, name) => {
  chart.require('addGroupBy', ['table']);
  series.dimensions.push(name);
});
members.chainable('setBandBy', [NAME], ({ chart, series }, name) => {
  chart.require('setBandBy', WITH_AXES);
  series.bandBy = name || null;
});
members.chainable('setType', [ANY], ({ chart, series }, type) => {
  chart.require('setType', ['bar', 'line']);
  series.drawnAs = SERIES_TYPE.read(type);
});

members.method('getAggregation', [], (builder) => {
  builder.chart.require('getAggregation', ['waterfall']);
  return new ScaleBuilder(builder);
});
members.chainable(
  'addWaterfallColumn',
  [ANY, TEXT, optional(NAME)],
  ({ chart, series }, type, field, label) => {
    chart.require('addWaterfallColumn', ['waterfall']);
    series.steps.push({ field, role: COLUMN_TYPE.read(type), label: label || null });
  },
);

for (const [setter, by] of [
  ['withSortByCategories', 'dimension'],
  ['withSortBySize', 'y'],
  ['withSortByAxisY', 'y'],
] as const) {
  members.chainable(setter, [ANY], ({ chart, series }, order) => {
    chart.require(setter, GROUPING);
    series.sort = { by, isDescending: SORT_TYPE.read(order) };
  });
}
members.chainable('withSortByAxisX', [ANY], ({ chart, series }, order) => {
  chart.require('withSortByAxisX', WITH_AXES);
  series.sort = { by: series.x ?? 'dimension', isDescending: SORT_TYPE.read(order) };
});
members.chainable('setTop', [INT], ({ chart, series }, count) => {
  chart.require('setTop', GROUPING);
  if (count < 1 || count > Limits.chartGroups) {
    throw illegalArgument(`setTop takes 1 to ${Limits.chartGroups}, not ${count}.`);
  }
  series.top = count;
});

members.chainable('setHideOther', [BOOLEAN], ({ chart }, hides) => (chart.look.hidesOther = hides));
members.chainable(
  'setHideDataLabels',
  [BOOLEAN],
  ({ chart }, hides) => (chart.look.hidesValues = hides),
);
members.chainable(
  'setShowBandByLegend',
  [BOOLEAN],
  ({ chart }, shows) => (chart.look.hidesLegend ||= !shows),
);

export { members as seriesMembers };
