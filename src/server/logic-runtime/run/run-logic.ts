/** Runs a logic's elements in order, for each item. Knows nothing of threads. */
import {
  blameScript,
  FatalScriptError,
  fromJson,
  illegalArgument,
  isNumber,
  JsonWriter,
  minus,
  plus,
  ScriptError,
  typeNameOf,
  type Script,
  type Value,
} from '../../../logic/index.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import type { LogicElement } from '../../../protocol/shapes/logic.ts';
import { loadOutput } from '../binding/analytics/load-output.ts';
import { ItemEnvironment } from '../binding/environment.ts';
import type { RunRequest } from '../contract.ts';
import { alertRulesOf, applyAlertRule, type AlertRule } from './alert-rules.ts';
import { DataCache, type SyncLogicData } from './data-cache.ts';
import { ItemState, type RunState } from './item-state.ts';
import type { ItemResult } from './results.ts';
import { DressedValue } from './rich-result.ts';
import { scriptFor } from './script-cache.ts';
import { emptyMemory, type SeriesMemory } from './series-memory.ts';

/** Told before each element starts, so that a run that has to be stopped can be explained. */
export type ProgressListener = (itemIndex: number, elementIndex: number) => void;

/** What Groovy throws when an operand, a receiver or an argument is null. */
const NULL_ERRORS = new Set(['NullPointerException', 'GroovyRuntimeException']);

function evaluate(script: Script, state: ItemState, environment: ItemEnvironment): Value {
  try {
    return script.hasMembers ? environment.instanceOf(script).run() : script.run(environment);
  } catch (error) {
    // No input has a value while inputs are collected, and later elements may declare more.
    const isForLackOfValue = error instanceof ScriptError && NULL_ERRORS.has(error.className);
    if (state.isInputGeneration && isForLackOfValue) return null;
    throw error;
  }
}

/** The running total after an element whose value, or override, is `value`. */
function nextTotal(total: Value, element: LogicElement, value: Value, state: ItemState): Value {
  const { combinationType } = element;
  if (combinationType === 'FUNCTION') return total;
  if (value === null) {
    if (element.formulaExpression) state.warn('There is no value, so the total stays as it was.');
    return total;
  }
  if (!isNumber(value)) {
    throw illegalArgument(`${combinationType} needs a number, not ${typeNameOf(value)}.`);
  }
  if (combinationType === 'RESULT') return value;
  return combinationType === 'ADD' ? plus(total, value) : minus(total, value);
}

function fail(state: ItemState, elementName: string, thrown: unknown): void {
  const error = blameScript(thrown);
  if (!(error instanceof ScriptError)) throw error;
  const { scriptName, position } = error;
  const elsewhere = scriptName === null || scriptName === elementName ? '' : `, in ${scriptName}`;
  const place = `Element "${elementName}"${elsewhere}${position ? ',' : ':'}`;
  state.fail(elementName, `${place} ${error.describe()}`, position ?? undefined);
}

function finishInputs(state: ItemState): void {
  try {
    state.finishInputs();
  } catch (thrown) {
    fail(state, state.run.steps[0]?.element.elementName ?? '', thrown);
  }
}

/** After a run's last item, hands over the rows that are still on their way. */
function finishLoad(state: ItemState): void {
  if (state.hasFailed) return;
  try {
    loadOutput(state.run).finish();
  } catch (thrown) {
    if (!(thrown instanceof ScriptError)) throw thrown;
    state.fail(state.run.steps.at(-1)?.element.elementName ?? '', thrown.message);
  }
}

function applyAlertRules(state: ItemState, rules: readonly AlertRule[]): void {
  for (const rule of rules) {
    try {
      applyAlertRule(state, rule);
    } catch (thrown) {
      fail(state, state.run.steps[rule.elementIndex]?.element.elementName ?? '', thrown);
    }
  }
}

function runItem(state: ItemState, onProgress: ProgressListener): void {
  const environment = new ItemEnvironment(state);
  let total: Value = Decimal.ZERO;

  for (const { index, element, script } of state.run.steps) {
    const { elementName } = element;
    onProgress(state.index, index);
    try {
      const returned = evaluate(script, state, environment);
      const own = returned instanceof DressedValue ? returned.value : returned;
      const calculated: Value = element.combinationType === 'RESULT' ? total : own;
      const override = state.overrideOf(elementName);
      const value: Value = override === undefined ? calculated : fromJson(override);
      total = nextTotal(total, element, value, state);
      state.out.values.push(value);
      state.finishElement(calculated, returned);
    } catch (thrown) {
      return fail(state, elementName, thrown);
    }
    if (state.isAborted) return;
  }
}

/** For a logic that another one calls. It has no item, and cannot write. */
function valuesOfCalled(request: RunRequest, data: SyncLogicData): Value[] {
  const ignoreProgress = (): void => {};
  const state = new ItemState(newRun(request, data, ignoreProgress), 0, {});
  runItem(state, ignoreProgress);
  const failure = state.toResult().report?.failure;
  if (!failure) return state.out.values;
  const message = `The logic ${request.logic.uniqueName} failed. ${failure.message}`;
  throw new FatalScriptError('XExpression', message);
}

function newRun(
  request: RunRequest,
  data: SyncLogicData,
  onProgress: ProgressListener,
  memory = emptyMemory(),
): RunState {
  const { targetDate } = request;
  const steps = request.logic.elements.map((element, index) => {
    onProgress(0, index);
    const script = scriptFor(element.formulaExpression ?? '', element.elementName);
    return { index, element, script };
  });
  return {
    request,
    steps,
    elementIndexes: new Map(steps.map(({ index, element }) => [element.elementName, index])),
    data: new DataCache(data, request, memory.lookupRows),
    global: memory.global,
    results: new JsonWriter(),
    runAnother: (logic, inputs) =>
      valuesOfCalled({ logic, mode: 'calculation', targetDate, inputs, items: [{}] }, data),
  };
}

export function runLogic(
  request: RunRequest,
  data: SyncLogicData,
  onProgress: ProgressListener,
  memory?: SeriesMemory,
): ItemResult[] {
  const run = newRun(request, data, onProgress, memory);
  const alertRules = alertRulesOf(request.logic.elements);
  return request.items.map((item, index) => {
    const state = new ItemState(run, index, item);
    runItem(state, onProgress);
    if (state.isInputGeneration) finishInputs(state);
    else if (alertRules.length > 0) applyAlertRules(state, alertRules);
    if (request.load && index === request.items.length - 1) finishLoad(state);
    if (!state.retainsGlobal) run.global.clear();
    return state.toResult();
  });
}
