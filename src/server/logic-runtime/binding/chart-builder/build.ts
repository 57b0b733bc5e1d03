/** Reads a described chart's figures, so that whoever may see the result needs no access to the datamart. */
import { fromJson, illegalArgument, type Value } from '../../../../logic/index.ts';
import { CHART_RESULT_TYPE, type ChartData } from '../../../../protocol/analytics/chart/data.ts';
import type { ChartDescription } from '../../../../protocol/analytics/chart/description.ts';
import { needOf } from '../../../../protocol/analytics/chart/kinds.ts';
import { readChart } from '../../../../protocol/analytics/chart/reading.ts';
import { referenceTo } from '../../../../protocol/analytics/collections.ts';
import { quote } from '../../../../protocol/fields.ts';
import type { ItemState } from '../../run/item-state.ts';
import { RichResult } from '../../run/rich-result.ts';
import { SERVICES } from '../../services.ts';
import { countRows } from '../rows.ts';

class BuiltChart extends RichResult {
  readonly typeName = 'DatamartChart';
  readonly resultType = CHART_RESULT_TYPE;
  private readonly data: ChartData;

  constructor(data: ChartData) {
    super();
    this.data = data;
  }

  content(): Value {
    return fromJson(this.data);
  }
}

export function buildChart(state: ItemState, spelt: ChartDescription): Value {
  const { data } = state.run;
  const collection = data.recall(SERVICES.collection, { reference: spelt.datamart });
  if (!collection) throw illegalArgument(`There is no deployed datamart ${quote(spelt.datamart)}.`);
  const code = collection.typedId.endsWith('.DMDS') ? 'DMDS' : 'DM';
  const description = { ...spelt, datamart: referenceTo(code, collection.uniqueName) };
  const need = needOf(description, collection.fields);
  if (need) throw illegalArgument(need);

  const reading = readChart(description, collection.fields);
  let step = reading.next();
  while (!step.done) {
    const request = SERVICES.analyticQuery.request.parse({
      query: step.value,
      startRow: 0,
      rowCount: null,
    });
    step = reading.next(data.recall(SERVICES.analyticQuery, request));
  }
  const chart = step.value;
  state.recordRead(() => ({
    call: `Chart(${description.datamart})`,
    title: `Chart of ${collection.label ?? collection.uniqueName}`,
    value: countRows(chart.rows.length),
  }));
  return new BuiltChart(chart);
}
