/** Which value each input has: its own, or else an inherited one, or else the logic's default. */
import { fromJson, ScriptError, toJson } from '../../logic/index.ts';
import { unmetBound } from '../../protocol/input-bounds.ts';
import { isScalar, toText, type Json, type JsonObject } from '../../protocol/json.ts';
import { isLayout, type Input } from '../../protocol/shapes/inputs.ts';
import { kindOfType } from '../logic-runtime/binding/inputs/kinds.ts';
import { ownValue } from '../logic-runtime/run/own-value.ts';
import type { Declared } from './declared-inputs.ts';
import type { PricedInput } from './model.ts';

export interface Given {
  own: JsonObject;
  /** From the folders and the header. */
  inherited: JsonObject;
}

export interface Resolved {
  inputs: PricedInput[];
  /** What a logic gets. A bad value is left out. */
  values: JsonObject;
  /** About the first bad value. */
  problem: string | null;
  /** About the first required input that has no value. */
  lack: string | null;
}

type Reading = { value: Json } | { demand: string };

const SINGLE_CHOICES = ['OPTION', 'RADIO'];
const QUOTED_LENGTH = 40;

export function badValue(title: string, demand: string, given: Json): string {
  return `${title} must be ${demand}, not "${toText(given).slice(0, QUOTED_LENGTH)}".`;
}

function ofItsType(input: Input, given: Json): Reading {
  const kind = kindOfType(input.type);
  try {
    const read = kind.read(fromJson(given));
    if (read === undefined) return { demand: kind.expected };
    return { value: isScalar(given) ? toJson(read) : given };
  } catch (error) {
    if (error instanceof ScriptError) return { demand: kind.expected };
    throw error;
  }
}

/** Logics also read inputs as `input.Name`, which checks nothing, so the checks are made here. */
function readValue(input: Input, given: Json): Reading {
  if (given === null) return { value: null };
  const reading = ofItsType(input, given);
  if ('demand' in reading) return reading;

  const { valueOptions } = input;
  const isChoice = SINGLE_CHOICES.includes(input.type) && !input.addUnknownValues;
  if (isChoice && valueOptions.length > 0 && !valueOptions.includes(toText(given))) {
    return { demand: 'one of its options' };
  }
  const demand = unmetBound(reading.value, input.parameterConfig);
  return demand === null ? reading : { demand };
}

function chosenValue(input: Input, { own, inherited }: Given): { given: Json; isOwn: boolean } {
  const isSetByLogic = (input.readOnly || input.type === 'HIDDEN') && input.value !== null;
  if (isSetByLogic) return { given: input.value, isOwn: false };
  const typed = input.readOnly ? null : (ownValue(own, input.name) ?? null);
  if (typed !== null) return { given: typed, isOwn: true };
  return { given: ownValue(inherited, input.name) ?? input.value, isOwn: false };
}

export function resolveInputs(declarations: readonly Declared[], sources: Given): Resolved {
  const values = new Map<string, Json>();
  let problem: string | null = null;
  let lack: string | null = null;

  function resolve({ input, description, children }: Declared): PricedInput {
    const { name, label, required } = input;
    const described = { ...description, name, label, required: required || undefined };
    if (isLayout(input)) return { ...described, value: null, inputs: children.map(resolve) };

    const { given, isOwn } = chosenValue(input, sources);
    const reading = readValue(input, given);
    const value = 'value' in reading ? reading.value : given;
    if ('demand' in reading) {
      problem ??= badValue(label ?? name, reading.demand, given);
    } else if (value !== null) {
      values.set(name, value);
    } else if (required) {
      lack ??= `${label ?? name} is required.`;
    }
    const inheritedValue = isOwn || value === null ? undefined : value;
    return { ...described, inputs: undefined, value, inheritedValue };
  }

  const inputs = declarations.map(resolve);
  return { inputs, values: Object.fromEntries(values), problem, lack };
}

function namesIn(inputs: readonly PricedInput[]): string[] {
  return inputs.flatMap((input) => (input.inputs ? namesIn(input.inputs) : input.name));
}

/** Keeps what was typed while no logic asks for it, as when the logic fails. No logic gets it. */
export function withUndeclared(inputs: readonly PricedInput[], own: JsonObject): PricedInput[] {
  const declared = new Set(namesIn(inputs));
  const kept = Object.entries(own)
    .filter(([name]) => !declared.has(name))
    .map(([name, value = null]) => ({ name, type: 'HIDDEN', value }));
  return [...inputs, ...kept];
}
