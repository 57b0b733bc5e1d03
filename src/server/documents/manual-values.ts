/** The values that were typed over a line's results, such as a manual price. */
import { isNumberFormat } from '../../protocol/fields.ts';
import { toDecimal, type Json, type JsonObject } from '../../protocol/json.ts';
import type { DraftLine } from '../../protocol/shapes/document.ts';
import { isShownInDocuments, type Logic } from '../../protocol/shapes/logic.ts';
import { badValue } from './input-values.ts';

/**
 * Only an element that allows it takes one, and no hidden element, where an approver would not see it.
 * With no logic to ask, all are kept.
 */
export function readManualValues(
  outputs: DraftLine['outputs'],
  logic: Logic | null,
): { values: JsonObject; problem: string | null } {
  const values = new Map<string, Json>();
  let problem: string | null = null;

  for (const { resultName, result, overridden } of outputs) {
    if (!overridden || result === null) continue;
    const element = logic?.elements.find(({ elementName }) => elementName === resultName);
    if (logic && !(element?.allowOverride && isShownInDocuments(element))) continue;

    const value = isNumberFormat(element?.formatType ?? null) ? toDecimal(result) : result;
    if (value === null)
      problem ??= badValue(element?.elementLabel ?? resultName, 'a number', result);
    values.set(resultName, value ?? result);
  }
  return { values: Object.fromEntries(values), problem };
}
