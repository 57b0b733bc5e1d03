/** What the chart builder of logics calls the parts of a description. */
import type { Aggregation, ChartKind, StepRole } from './description.ts';

export const KIND_STARTERS: Record<ChartKind, string> = {
  table: 'newDataTable',
  bar: 'newBarLine',
  line: 'newTimeSeries',
  pie: 'newPie',
  scatter: 'newScatter',
  boxplot: 'newBoxPlot',
  waterfall: 'newWaterfall',
};

export const AGGREGATION_SETTERS: Record<Aggregation, string> = {
  sum: 'withTotal',
  perUnit: 'withPerUnit',
  percent: 'withPercent',
  average: 'withAverage',
  median: 'withMedian',
  minimum: 'withMin',
  maximum: 'withMax',
  distinct: 'withDistinctCount',
  count: 'withCount',
};

/** The constants of `WaterfallColumnType`. */
export const COLUMN_TYPES: Record<StepRole, string> = {
  price: 'RESULT',
  deduction: 'SUBTRACT',
  addition: 'ADD',
};

/** In place of a field's name, it counts the rows. */
export const ALL_ROWS = '*';
