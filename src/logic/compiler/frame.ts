/** The state of a script while it runs. */
import type { GroovyObject, Value } from '../values/value.ts';

/** What the host gives a script. */
export interface Environment {
  /** A variable that the script does not declare. Undefined when there is none. */
  variable(name: string): Value | undefined;
  /** An object whose methods the script can call by their bare names. */
  readonly functions: GroovyObject | null;
}

/** Holds one variable. A closure shares the cells of the variables that it captures. */
export interface Cell {
  value: Value;
}

/** One execution of a script. */
export interface Execution {
  readonly environment: Environment;
  /** The `@Field` variables. */
  readonly fields: Cell[];
  /** Variables that were assigned without being declared. */
  undeclared: Map<string, Value> | null;
}

/** One call of a script, a method or a closure. */
export interface Frame {
  readonly execution: Execution;
  readonly cells: Cell[];
  /** In `a.with { ... }`, what free names are looked up on first, the innermost first. */
  readonly delegates: readonly Value[] | null;
  result: Value;
  /** Set while a `break` or `continue` with a label is on the way to its loop. */
  label: string | null;
}

/** Shared by all code that has no variables, and so never written to. */
const NO_CELLS: Cell[] = [];

export function newCells(count: number): Cell[] {
  return count === 0 ? NO_CELLS : Array<Cell>(count);
}

export function newFrame(
  execution: Execution,
  cellCount: number,
  delegates: Frame['delegates'] = null,
): Frame {
  return { execution, cells: newCells(cellCount), delegates, result: null, label: null };
}

export function cellAt(cells: Cell[], slot: number): Cell {
  return (cells[slot] ??= { value: null });
}

/** How a statement ended. After `return` the value is in the frame. */
export const Flow = { next: 0, break: 1, continue: 2, return: 3 } as const;
export type Flow = (typeof Flow)[keyof typeof Flow];

export type Evaluate = (frame: Frame) => Value;
export type Execute = (frame: Frame) => Flow;
