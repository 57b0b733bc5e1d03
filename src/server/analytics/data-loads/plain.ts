/** A plain calculation: the logic runs at the start, for each row, and in a summary. */
import { randomUUID } from 'node:crypto';
import { stagesOf, type LoadStage } from '../../../protocol/analytics/data-loads.ts';
import { toCalendarDate } from '../../../protocol/dates.ts';
import { toText, type Json, type JsonObject } from '../../../protocol/json.ts';
import { runStage, type Store } from '../../calculation/pipeline.ts';
import type { Context } from '../../context.ts';
import { groupsOf } from '../../logic-runtime/binding/aggregates.ts';
import type { ItemOutcome, RunItem } from '../../logic-runtime/contract.ts';
import { failureIn, inOneSeries, runForEach } from '../../logics/run.ts';
import { asRefusal, calculationFailed } from '../../refusal.ts';
import type { RowRecord } from '../../tables/records.ts';
import { fieldNamed, keyFields } from '../definitions/fields.ts';
import { gather, keyTextOf, rowChecker } from './gather.ts';
import { addItems, forgetRuns } from './items.ts';
import { beginPart, requestFor, rowsOf, runOwnStage, writeInPart, type Run } from './parts.ts';

const ROWS_LABEL = 'Calculating rows';
const RECORDED_FAILURES = 100;

interface RowResult {
  row: JsonObject;
  record?: RowRecord | undefined;
  failure?: string | undefined;
}

function toRunItem({ rowFields: { sku, customerId, inputs } }: Run, row: JsonObject): RunItem {
  const textIn = (name: string | undefined): string | undefined =>
    (name && toText(row[name])) || undefined;
  return {
    currentItem: row,
    sku: textIn(sku),
    customerId: textIn(customerId),
    inputs: Object.fromEntries([...inputs].map(([input, field]) => [input, row[field]])),
  };
}

/** Null where an abort left out every output. */
function outputRow(
  { target, source, outputs }: Run,
  row: JsonObject,
  outcome: ItemOutcome,
): JsonObject | null {
  const values = outcome.elements.flatMap(({ name, value }): [string, Json][] => {
    const field = outputs.get(name);
    return field ? [[field.name, value]] : [];
  });
  const keys = keyFields(target).map(({ name }): [string, Json] => [
    name,
    row[fieldNamed(source, name)?.name ?? name] ?? null,
  ]);
  return values.length > 0 ? Object.fromEntries([...keys, ...values]) : null;
}

async function calculateRows(context: Context, run: Run, rows: JsonObject[]): Promise<RowResult[]> {
  const check = rowChecker(context, run.target);
  function resultOf(row: JsonObject, outcome: ItemOutcome): RowResult {
    const failure = failureIn(outcome);
    const output = outputRow(run, row, outcome);
    if (failure !== undefined || !output) return { row, failure };
    try {
      return { row, record: check(output) };
    } catch (error) {
      const refusal = asRefusal(error);
      if (!refusal) throw error;
      return { row, failure: refusal.message };
    }
  }

  const { date } = run.rowFields;
  const byDate = groupsOf(rows, (row) => (date && toCalendarDate(row[date])) || run.targetDate);
  const results: RowResult[] = [];
  for (const [targetDate, some] of byDate) {
    const request = { ...requestFor(run, 'row'), targetDate };
    const runs = await runForEach(context, request, some, (row) => toRunItem(run, row));
    results.push(...runs.map(({ item, outcome }) => resultOf(item, outcome)));
  }
  return results;
}

/** The first chunk with a failure ends the run, since nothing of it can be stored any more. */
async function calculateChunk(outer: Context, run: Run, rows: JsonObject[]): Promise<Store> {
  const { jobId, source } = run;
  const name = `rows from ${toText(rows[0]?.id)}`;
  const part = { stage: 'row', name, label: ROWS_LABEL } as const;
  const { context } = await beginPart(outer, run, part);
  const results = await calculateRows(context, run, rows);
  const failures = results.flatMap(({ row, failure }) =>
    failure === undefined
      ? []
      : { key1: keyTextOf(source, row), status: 'FAILED' as const, message: failure },
  );
  if (failures[0]) {
    const recorded = failures.slice(0, RECORDED_FAILURES);
    await writeInPart(outer, run, part, (transaction) =>
      addItems(transaction, jobId, 'row', recorded),
    );
    throw calculationFailed(`The row ${failures[0].key1} failed. ${failures[0].message}`);
  }
  const records = results.flatMap(({ record }) => record ?? []);
  return (transaction) => gather(transaction, { jobId, part: name }, records);
}

/** A logic that names no stage and has no outputs runs once. */
function stagesToRun({ logic, outputs }: Run): Set<LoadStage> {
  const stages = new Set(logic.elements.flatMap(stagesOf));
  if (outputs.size > 0) stages.add('row');
  return stages.size > 0 ? stages : stages.add('init');
}

export function calculatePlain(outer: Context, run: Run): Promise<void> {
  return inOneSeries(outer, async (context) => {
    const stages = stagesToRun(run);
    // Stages share `api.global`, which a crash loses. A run that has several starts afresh.
    const attempt = stages.size > 1 ? randomUUID() : '';
    if (attempt) await forgetRuns(context, [run.jobId]);

    if (stages.has('init')) {
      const label = stages.size > 1 ? 'Preparing' : 'Calculating';
      await runOwnStage(context, run, { stage: 'init', name: `init ${attempt}`, label });
    }
    if (stages.has('row')) {
      await runStage(context, run.tracker, {
        key: `rows ${attempt}`,
        label: ROWS_LABEL,
        source: rowsOf(context, run, 'source'),
        work: (rows) => calculateChunk(context, run, rows),
      });
    }
    if (stages.has('summary')) {
      await runOwnStage(context, run, {
        stage: 'summary',
        name: `summary ${attempt}`,
        label: 'Summing up',
      });
    }
  });
}
