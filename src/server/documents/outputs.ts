/** The results of lines, and their sums in folders and the header. */
import { Decimal } from '../../protocol/decimal.ts';
import { isJsonArray, toDecimal, toText, type JsonObject } from '../../protocol/json.ts';
import { isShownInDocuments, type LogicElement } from '../../protocol/shapes/logic.ts';
import type { ItemOutcome } from '../logic-runtime/contract.ts';
import { toResults } from '../logics/results.ts';
import type { Output, PricedLine } from './model.ts';

/** Absent means null or empty, and leaving those out halves the size of a long document. */
export function toOutput(result: JsonObject): Output {
  const output: Record<string, JsonObject[string]> = {};
  for (const key in result) {
    const value = result[key];
    const isEmpty = value === null || (isJsonArray(value) && value.length === 0);
    if (!isEmpty && key !== 'displayType') output[key] = value;
  }
  return { ...output, resultName: toText(result.resultName), result: result.result ?? null };
}

/** A later output of a name takes the place of the earlier one. */
export function withOutputs(
  outputs: readonly Output[],
  more: readonly Output[],
): readonly Output[] {
  if (more.length === 0) return outputs;
  return [...new Map([...outputs, ...more].map((output) => [output.resultName, output])).values()];
}

/** A manual value stays with its line even if the logic did not get as far as its element. */
export function outputsOf(
  elements: readonly LogicElement[],
  outcome: ItemOutcome | null,
  overrides: JsonObject,
): Output[] {
  const results = outcome ? toResults(elements, outcome, isShownInDocuments) : [];
  const unreached = Object.entries(overrides)
    .filter(([name]) => !outcome?.elements.some((finished) => finished.name === name))
    .map(([resultName, result]) => {
      const element = elements.find(({ elementName }) => elementName === resultName);
      const { elementLabel: resultLabel, formatType } = element ?? {};
      return { resultName, resultLabel, formatType, result, overridable: true, overridden: true };
    });
  return [...results, ...unreached].map(toOutput);
}

interface Sum {
  first: Output;
  total: Decimal;
  suffixes: Set<string>;
}

/** The sums over the lines of one folder, or of the whole document. */
export class Subtotals {
  private readonly sums = new Map<string, Sum>();
  private failedCount = 0;

  add(line: PricedLine, summedNames: ReadonlySet<string>): void {
    if (line.failure !== null) {
      this.failedCount += 1;
      return;
    }
    for (const output of line.outputs) {
      const value = summedNames.has(output.resultName) ? toDecimal(output.result) : null;
      if (!value) continue;
      const sum = this.sums.get(output.resultName) ?? {
        first: output,
        total: Decimal.ZERO,
        suffixes: new Set(),
      };
      sum.total = sum.total.plus(value);
      sum.suffixes.add(toText(output.suffix));
      this.sums.set(output.resultName, sum);
    }
  }

  toOutputs(): Output[] {
    return [...this.sums.values()].map(({ first, total, suffixes }) => {
      const { resultName, resultLabel, resultGroup, formatType, suffix } = first;
      const named = { resultName, resultLabel, resultGroup, formatType, resultType: 'SIMPLE' };
      if (suffixes.size === 1) {
        return toOutput({ ...named, result: total, suffix, warnings: this.omissions() });
      }
      const mixed = `Lines in ${[...suffixes].filter(Boolean).join(' and ')} cannot be added up.`;
      return toOutput({ ...named, result: null, warnings: [mixed] });
    });
  }

  private omissions(): string[] {
    if (this.failedCount === 0) return [];
    const lines = this.failedCount === 1 ? 'one line' : `${this.failedCount} lines`;
    return [`This leaves out ${lines} that could not be priced.`];
  }
}
