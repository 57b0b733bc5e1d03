import { randomUUID } from 'node:crypto';
import { today } from '../../protocol/dates.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { OVERRIDES_KEY } from '../../protocol/shapes/results.ts';
import { calendarDate, jsonObject, withDefault } from '../../protocol/shapes/tolerant.ts';
import type { Context } from '../context.ts';
import type { ItemOutcome, RunItem, RunRequest } from '../logic-runtime/contract.ts';
import { calculationFailed, invalid } from '../refusal.ts';
import { withTableSpace } from '../sql/tables/table-space.ts';
import { validate } from '../validate.ts';
import { logicDataFor } from './logic-data.ts';
import { isRestricted, withoutEffects } from './restricted.ts';

/** The runs that `work` makes with its context are one series. */
export async function inOneSeries<Result>(
  context: Context,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  const series = { id: randomUUID(), tables: new Map(), lookupTables: new Map() };
  try {
    return await withTableSpace(context.db, (tableSpace) =>
      work({ ...context, series, tableSpace }),
    );
  } finally {
    context.logics.endSeries(series.id);
  }
}

function runInEngine(context: Context, run: RunRequest): Promise<ItemOutcome[]> {
  return isRestricted(run.logic)
    ? context.logics.run({ ...run, allowsWrites: false }, logicDataFor(withoutEffects(context)))
    : context.logics.run(run, logicDataFor(context));
}

/** Pairs each item with the outcome of running the logic for it. */
export async function runForEach<Item>(
  context: Context,
  request: Omit<RunRequest, 'items'>,
  items: readonly Item[],
  toRunItem: (item: Item) => RunItem,
): Promise<{ item: Item; outcome: ItemOutcome }[]> {
  if (items.length === 0) return [];
  const run = { ...request, series: context.series?.id, items: items.map(toRunItem) };
  const outcomes = await (context.series
    ? runInEngine(context, run)
    : withTableSpace(context.db, (tableSpace) => runInEngine({ ...context, tableSpace }, run)));
  return items.map((item, index) => {
    const outcome = outcomes[index];
    if (!outcome) throw new Error(`The logic gave no outcome for item ${index}.`);
    return { item, outcome };
  });
}

export async function runOnce(
  context: Context,
  request: Omit<RunRequest, 'items'>,
  item: RunItem = {},
): Promise<ItemOutcome> {
  const [only] = await runForEach(context, request, [item], () => item);
  if (!only) throw new Error('The logic did not run.');
  return only.outcome;
}

export function succeeded(outcome: ItemOutcome): ItemOutcome {
  if (outcome.failure) throw calculationFailed(outcome.failure.message);
  return outcome;
}

/** For a run that stores values, where a critical alert counts as a failure. */
export function failureIn({ failure, elements }: ItemOutcome): string | undefined {
  return (
    failure?.message ?? elements.find(({ alert }) => alert?.type === 'CRITICAL')?.alert?.message
  );
}

export function targetDateIn(data: JsonObject): string {
  return validate(withDefault(calendarDate, today()), data.targetDate, 'targetDate');
}

/** What `data.manualOverrides` asks for. An element has to allow that. */
export function overridesIn(data: JsonObject, { elements }: RunRequest['logic']): JsonObject {
  const overrides = validate(withDefault(jsonObject, {}), data[OVERRIDES_KEY], OVERRIDES_KEY);
  const locked = Object.keys(overrides).find(
    (name) => !elements.some((element) => element.elementName === name && element.allowOverride),
  );
  if (locked === undefined) return overrides;
  throw invalid({
    [OVERRIDES_KEY]: `The logic has no element "${locked}" that may be overridden.`,
  });
}

/** Stored inputs, such as a grid's or a dashboard's, as the values that a run takes. */
export function inputValues(
  inputs: readonly { name: string; value: JsonObject[string] }[],
): JsonObject {
  return Object.fromEntries(inputs.map(({ name, value }) => [name, value]));
}
