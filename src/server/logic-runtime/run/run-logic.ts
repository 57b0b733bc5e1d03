/** Runs a logic's elements in order, for each item. Knows nothing of threads. */
import {
  blameScript,
  fromJson,
  GroovyMap,
  illegalArgument,
  isNumber,
  JsonWriter,
  minus,
  plus,
  ScriptError,
  typeNameOf,
  type Environment,
  type Script,
  type Value,
} from '../../../logic/index.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import type { LogicElement } from '../../../protocol/shapes/logic.ts';
import { ItemEnvironment } from '../binding/environment.ts';
import type { RunRequest } from '../contract.ts';
import { DataCache, type SyncLogicData } from './data-cache.ts';
import { ItemState, type RunState } from './item-state.ts';
import { ownValue } from './own-value.ts';
import type { ItemResult } from './results.ts';
import { DressedValue } from './rich-result.ts';
import { scriptFor } from './script-cache.ts';

/** Told before each element starts, so that a run that has to be stopped can be explained. */
export type ProgressListener = (itemIndex: number, elementIndex: number) => void;

interface Step {
  index: number;
  element: LogicElement;
  script: Script;
}

/** What Groovy throws when an operand, a receiver or an argument is null. */
const NULL_ERRORS = new Set(['NullPointerException', 'GroovyRuntimeException']);

function evaluate(script: Script, state: ItemState, environment: Environment): Value {
  try {
    return script.run(environment);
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
  const place = `Element "${elementName}"${error.position ? ',' : ':'}`;
  state.fail(elementName, `${place} ${error.describe()}`);
}

function finishInputs(state: ItemState, steps: readonly Step[]): void {
  try {
    state.finishInputs();
  } catch (thrown) {
    fail(state, steps[0]?.element.elementName ?? '', thrown);
  }
}

function runItem(state: ItemState, steps: readonly Step[], onProgress: ProgressListener): void {
  const environment = new ItemEnvironment(state);
  let total: Value = Decimal.ZERO;

  for (const { index, element, script } of steps) {
    const { elementName } = element;
    onProgress(state.index, index);
    try {
      const returned = evaluate(script, state, environment);
      const own = returned instanceof DressedValue ? returned.value : returned;
      const calculated: Value = element.combinationType === 'RESULT' ? total : own;
      const override = ownValue(state.item.overrides, elementName);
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

export function runLogic(
  request: RunRequest,
  data: SyncLogicData,
  onProgress: ProgressListener,
): ItemResult[] {
  const steps = request.logic.elements.map((element, index) => {
    onProgress(0, index);
    return { index, element, script: scriptFor(element.formulaExpression ?? '') };
  });
  const run: RunState = {
    request,
    elementIndexes: new Map(steps.map(({ index, element }) => [element.elementName, index])),
    data: new DataCache(data, request),
    global: new GroovyMap(),
    results: new JsonWriter(),
  };
  return request.items.map((item, index) => {
    const state = new ItemState(run, index, item);
    runItem(state, steps, onProgress);
    if (state.isInputGeneration) finishInputs(state, steps);
    return state.toResult();
  });
}
