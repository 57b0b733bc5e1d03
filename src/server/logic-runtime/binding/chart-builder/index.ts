/** `api.newChartBuilder()`: a chart of a datamart, described by a chain of calls. */
import {
  GroovyObject,
  instanceOf,
  Members,
  type GroovyClass,
  type MemberTable,
} from '../../../../logic/index.ts';
import { KIND_STARTERS } from '../../../../protocol/analytics/chart/builder-names.ts';
import { CHART_KINDS } from '../../../../protocol/analytics/chart/description.ts';
import type { ItemState } from '../../run/item-state.ts';
import { Handle, handleMembers } from '../handle.ts';
import { buildChart } from './build.ts';
import { ChartDraft, SeriesDraft } from './draft.ts';
import { measureMembers, scaleMembers } from './measures.ts';
import { DictionaryBuilder, dictionaryMembers, optionMembers, OptionsBuilder } from './options.ts';
import { COLUMN_TYPE, SERIES_TYPE, SORT_TYPE } from './parts.ts';
import { SeriesBuilder, seriesMembers } from './series.ts';

class Chart extends GroovyObject {
  readonly typeName = 'Chart';
  readonly state: ItemState;
  readonly draft: ChartDraft;

  constructor(state: ItemState, draft: ChartDraft) {
    super();
    this.state = state;
    this.draft = draft;
  }

  override get members(): MemberTable {
    return chartMembers;
  }

  addSeries(): SeriesBuilder {
    const series = new SeriesDraft();
    this.draft.series.push(series);
    return new SeriesBuilder(this, this.draft, series);
  }
}

const chartMembers: Members<Chart> = new Members(instanceOf('Chart', Chart));

chartMembers.method('getOptions', [], (chart) => new OptionsBuilder(chart, chart.draft));
chartMembers.method('getDictionary', [], (chart) => new DictionaryBuilder(chart, chart.draft));
chartMembers.method('addSeries', [], (chart) => chart.addSeries());
chartMembers.method('getSeries', [], (chart) => {
  const [first] = chart.draft.series;
  return first ? new SeriesBuilder(chart, chart.draft, first) : chart.addSeries();
});
// Input generation shows no results, and has none of the inputs that would narrow the queries.
chartMembers.method('build', [], ({ state, draft }) =>
  state.run.request.mode === 'inputs' ? null : buildChart(state, draft.toDescription()),
);

const builderMembers = handleMembers();
for (const kind of CHART_KINDS) {
  builderMembers.method(
    KIND_STARTERS[kind],
    [],
    ({ state }) => new Chart(state, new ChartDraft(kind)),
  );
}

export const chartBuilderApi = handleMembers();
chartBuilderApi.method(
  'newChartBuilder',
  [],
  ({ state }) => new Handle('ChartBuilder', builderMembers, state),
);

export const CHART_CLASSES: readonly GroovyClass[] = [
  SORT_TYPE.type,
  SERIES_TYPE.type,
  COLUMN_TYPE.type,
];

export const CHART_OBJECTS: Record<string, MemberTable> = {
  ChartBuilder: builderMembers,
  Chart: chartMembers,
  ChartOptions: optionMembers,
  ChartSeries: seriesMembers,
  ChartMeasure: measureMembers,
  WaterfallAggregation: scaleMembers,
  ChartDictionary: dictionaryMembers,
};
