/** Runs a field set's logic for rows, and checks the results as an import would. It stores nothing. */
import { sameValue, toText } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import type { ItemOutcome, RunItem } from '../logic-runtime/contract.ts';
import { withDecimals } from '../logics/logic-data.ts';
import { failureIn, runForEach } from '../logics/run.ts';
import { readValue, type Values } from '../tables/values.ts';
import type { Plan } from './plan.ts';

export interface RowResult {
  /** As the logic saw it. */
  before: Row;
  /** Only the fields that differ. None if the row failed. */
  values: Values;
  failure: string | null;
  warnings: string[];
}

function toRunItem({ table }: Plan, row: Row): RunItem {
  const currentItem = withDecimals(table, row);
  return table.fields.has('sku')
    ? { currentItem, sku: toText(row.sku) }
    : { currentItem, customerId: toText(row.customerId) };
}

/** The field of an element that an abort left out keeps its value. */
function resultOf({ table, elementNames }: Plan, before: Row, outcome: ItemOutcome): RowResult {
  const warnings = outcome.elements.flatMap((element) => element.warnings);
  const failed = (failure: string): RowResult => ({ before, values: new Map(), failure, warnings });
  const failure = failureIn(outcome);
  if (failure !== undefined) return failed(failure);

  const values: Values = new Map();
  for (const [field, elementName] of elementNames) {
    const element = outcome.elements.find(({ name }) => name === elementName);
    if (!element) continue;
    const reading = readValue(table, field, element.value);
    if (reading.problem !== undefined) return failed(reading.problem);
    if (!sameValue(reading.value, before[field.name] ?? null)) values.set(field, reading.value);
  }
  return { before, values, failure: null, warnings };
}

export async function calculateRows(
  context: Context,
  plan: Plan,
  rows: readonly Row[],
): Promise<RowResult[]> {
  const runs = await runForEach(context, plan.request, rows, (row) => toRunItem(plan, row));
  return runs.map(({ item, outcome }) => resultOf(plan, item, outcome));
}
