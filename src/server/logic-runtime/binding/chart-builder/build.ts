/** Reads a described chart's figures, so that whoever may see the result needs no access to the datamart. */
import { fromJson, illegalArgument, type Value } from '../../../../logic/index.ts';
import { CHART_RESULT_TYPE, type ChartData } from '../../../../protocol/analytics/chart/data.ts';
import type { ChartDescription } from '../../../../protocol/analytics/chart/description.ts';
import { needOf } from '../../../../protocol/analytics/chart/kinds.ts';
import { readChart } from '../../../../protocol/analytics/chart/reading.ts';
import type { ItemState } from '../../run/item-state.ts';
import { RichResult } from '../../run/rich-result.ts';
import { logicQuerySchema } from '../../services.ts';
import { readAll } from '../analytics/reading.ts';
import { tableNamed } from '../analytics/tables.ts';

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
  const table = tableNamed(state, spelt.datamart);
  const { fields } = table.definition;
  const description = { ...spelt, datamart: table.reference };
  const need = needOf(description, fields);
  if (need) throw illegalArgument(need);

  const reading = readChart(description, fields);
  let step = reading.next();
  while (!step.done) step = reading.next(readAll(state, table, logicQuerySchema.parse(step.value)));
  return new BuiltChart(step.value);
}
