/** Runs the lines' logics, and adds their results up. */
import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import type { ItemOutcome } from '../logic-runtime/contract.ts';
import { remembered } from '../logic-runtime/run/data-cache.ts';
import { runForEach } from '../logics/run.ts';
import type { Output, PricedLine } from './model.ts';
import { outputsOf, Subtotals } from './outputs.ts';
import type { PreparedLine } from './prepare-lines.ts';

export interface LineRun {
  targetDate: string;
  /** The header's values. */
  inputs: JsonObject;
  trace?: boolean;
}

/** One run for each logic, so that the reads of all its lines are fetched together. */
export async function runLines(
  context: Context,
  prepared: readonly PreparedLine[],
  run: LineRun,
): Promise<Map<PreparedLine, ItemOutcome>> {
  const outcomes = new Map<PreparedLine, ItemOutcome>();
  const runnable = prepared.filter(({ line }) => line.failure === null);
  for (const logic of new Set(runnable.map((each) => each.logic))) {
    if (!logic) continue;
    const lines = runnable.filter((each) => each.logic === logic);
    const request = { ...run, logic, mode: 'calculation' } as const;
    for (const { item, outcome } of await runForEach(
      context,
      request,
      lines,
      (each) => each.item,
    )) {
      outcomes.set(item, outcome);
    }
  }
  return outcomes;
}

function summedNames(prepared: readonly PreparedLine[]): Set<string> {
  const logics = [...new Set(prepared.map(({ logic }) => logic))];
  const summed = logics.flatMap(
    (logic) => logic?.elements.filter(({ summarize }) => summarize) ?? [],
  );
  return new Set(summed.map(({ elementName }) => elementName));
}

export async function priceLines(
  context: Context,
  prepared: readonly PreparedLine[],
  run: LineRun,
): Promise<{ lines: PricedLine[]; totals: Output[] }> {
  const outcomes = await runLines(context, prepared, run);
  const names = summedNames(prepared);
  const subtotals = new Map<string | null, Subtotals>();
  const subtotalsOf = (folderId: string | null): Subtotals =>
    remembered(subtotals, folderId, () => new Subtotals());

  const priced = prepared.map((each) => {
    if (each.line.folder) return each.line;
    const outcome = outcomes.get(each) ?? null;
    const line = {
      ...each.line,
      outputs: outputsOf(each.logic?.elements ?? [], outcome, each.item.overrides),
      failure: each.line.failure ?? outcome?.failure?.message ?? null,
    };
    for (const folderId of [null, ...each.folderIds]) subtotalsOf(folderId).add(line, names);
    return line;
  });

  return {
    lines: priced.map((line) =>
      line.folder ? { ...line, outputs: subtotalsOf(line.lineId).toOutputs() } : line,
    ),
    totals: subtotalsOf(null).toOutputs(),
  };
}
