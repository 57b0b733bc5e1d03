/** Runs a load's logic for one part of its work, and answers what the logic asks of the load. */
import { referenceTo } from '../../../protocol/analytics/collections.ts';
import { isDistributed, runsIn, type LoadStage } from '../../../protocol/analytics/data-loads.ts';
import { allOf } from '../../../protocol/criteria.ts';
import { isScalar, type JsonObject } from '../../../protocol/json.ts';
import { isVisible } from '../../../protocol/shapes/logic.ts';
import {
  confirmStage,
  rowSource,
  runStep,
  type Source,
  type Store,
} from '../../calculation/pipeline.ts';
import { inTransaction, type Context } from '../../context.ts';
import type { Tracker } from '../../jobs/job.ts';
import type { ItemOutcome, RunItem, RunRequest } from '../../logic-runtime/contract.ts';
import { LOAD_SERVICES } from '../../logic-runtime/load-services.ts';
import { withDecimals } from '../../logics/logic-data.ts';
import { failureIn, inputValues, runOnce } from '../../logics/run.ts';
import { provide } from '../../logics/services/provider.ts';
import { asRefusal, calculationFailed, Refusal } from '../../refusal.ts';
import type { RowRecord } from '../../tables/records.ts';
import { collectionTable } from '../storage/tables.ts';
import { discardPart, gather, keyTextOf, resultCollection, rowChecker } from './gather.ts';
import { addItems, type ItemState, type NewItem } from './items.ts';
import type { Plan } from './plan.ts';

export interface Run extends Plan {
  jobId: number;
  tracker: Tracker;
}

export interface Part {
  stage: LoadStage;
  /** Tells it from the run's other parts. */
  name: string;
  /** What the job is said to be doing. */
  label: string;
}

/** What the logic of a part has handed over. */
interface Handed {
  rows: number;
  items: NewItem[];
}

const SHOWN_WARNINGS = 5;

/** The rows as they are stored. The load's filter is about its source. */
export function rowsOf(context: Context, run: Run, which: 'source' | 'target'): Source<JsonObject> {
  const table = collectionTable(context, run[which]);
  const criteria = run[which] === run.source ? run.criteria : allOf();
  const fields = [
    'id',
    ...run[which].fields.flatMap(({ name, aggregation }) => (aggregation ? [] : name)),
  ];
  return rowSource(context, table, { criteria, fields }, (row) => withDecimals(table, row));
}

export function requestFor(run: Run, stage: LoadStage): Omit<RunRequest, 'items'> {
  const { logic, target, source, settings, targetDate } = run;
  return {
    logic: { ...logic, elements: logic.elements.filter((element) => runsIn(element, stage)) },
    mode: 'calculation',
    targetDate,
    inputs: inputValues(settings.calculationConfig.inputParams),
    allowsWrites: true,
    load: {
      stage,
      isDistributed: isDistributed(settings),
      target: referenceTo(target.code, target.uniqueName),
      source: referenceTo(source.code, source.uniqueName),
    },
  };
}

function checkedRows(context: Context, { target }: Run, rows: readonly JsonObject[]): RowRecord[] {
  const check = rowChecker(context, target);
  return rows.map((row) => {
    try {
      return check(row);
    } catch (error) {
      const refusal = asRefusal(error);
      throw refusal
        ? new Refusal(`The row ${keyTextOf(target, row) || 'with no key'}: ${refusal.message}`)
        : error;
    }
  });
}

/** A write in the middle of a part. A process that has lost the job, or whose job was cancelled, stops at it. */
export function writeInPart(
  context: Context,
  { tracker }: Run,
  { label }: Part,
  write: Store,
): Promise<void> {
  return inTransaction(context, async (transaction) => {
    await confirmStage(transaction, tracker, label);
    await write(transaction);
  });
}

/** Gives the context in which to run the part's logic. */
export async function beginPart(
  outer: Context,
  run: Run,
  part: Part,
): Promise<{ context: Context; handed: Handed }> {
  const { jobId, tracker } = run;
  await writeInPart(outer, run, part, (transaction) => discardPart(transaction, jobId, part.name));
  const handed: Handed = { rows: 0, items: [] };
  const logicServices = new Map([
    ...outer.logicServices,
    provide(LOAD_SERVICES.readRows, async (context, { which, cursor }) => {
      await confirmStage(context, tracker, part.label);
      return rowsOf(context, run, which).readAfter(cursor);
    }),
    provide(LOAD_SERVICES.filter, async () => run.criteria),
    provide(LOAD_SERVICES.handOver, async (context, { rows, items }) => {
      const records = checkedRows(context, run, rows);
      await writeInPart(context, run, part, (transaction) =>
        gather(transaction, { jobId, part: part.name }, records),
      );
      handed.rows += rows.length;
      handed.items.push(...items);
      return null;
    }),
  ]);
  return {
    context: { ...outer, logicServices, resultTable: resultCollection(jobId, run.target) },
    handed,
  };
}

function stateAfter({ logic }: Run, outcome: ItemOutcome, numberOfRows: number): ItemState {
  const results = outcome.elements.flatMap(({ name, value }) => {
    const element = logic.elements.find(({ elementName }) => elementName === name);
    if (!element || !isVisible(element) || value === null || !isScalar(value)) return [];
    return { label: element.elementLabel ?? name, value, formatType: element.formatType };
  });
  const failure = failureIn(outcome);
  const warnings = outcome.elements.flatMap((element) => element.warnings).slice(0, SHOWN_WARNINGS);
  const message = failure ?? (warnings.join(' ') || null);
  return { status: failure === undefined ? 'DONE' : 'FAILED', message, results, numberOfRows };
}

/** For a part in which the logic runs once. */
export async function runPart(
  outer: Context,
  run: Run,
  part: Part,
  item?: RunItem,
): Promise<{ state: ItemState; items: NewItem[] }> {
  const { context, handed } = await beginPart(outer, run, part);
  const outcome = await runOnce(context, requestFor(run, part.stage), item);
  return { state: stateAfter(run, outcome, handed.rows), items: handed.items };
}

/** The start or the summary. Its failure ends the run. */
export function runOwnStage(context: Context, run: Run, part: Part): Promise<void> {
  const { jobId, tracker } = run;
  return runStep(context, tracker, { key: part.name, label: part.label }, async () => {
    const { state, items } = await runPart(context, run, part);
    if (state.status === 'FAILED') {
      await writeInPart(context, run, part, (transaction) =>
        addItems(transaction, jobId, part.stage, [state]),
      );
      throw calculationFailed(state.message ?? '');
    }
    return async (transaction) => {
      await addItems(transaction, jobId, part.stage, [state]);
      await addItems(
        transaction,
        jobId,
        'row',
        items.map((item) => ({ ...item, status: 'PENDING' })),
      );
    };
  });
}
