/** Positions in lists and strings. A negative one counts from the end. */
import { ScriptError } from '../errors.ts';
import type { IntRange } from '../values/collections.ts';

export function outOfBounds(sequence: string | unknown[], index: number): ScriptError {
  const isText = typeof sequence === 'string';
  const className = isText ? 'StringIndexOutOfBoundsException' : 'IndexOutOfBoundsException';
  const subject = isText ? 'a string of length' : 'a list of size';
  return new ScriptError(className, `The index ${index} is outside ${subject} ${sequence.length}.`);
}

export function checkIndex(sequence: string | unknown[], index: number, last: number): number {
  if (index < 0 || index > last) throw outOfBounds(sequence, index);
  return index;
}

export function fromStart(sequence: string | unknown[], index: number): number {
  if (index < -sequence.length) throw outOfBounds(sequence, index);
  return index < 0 ? index + sequence.length : index;
}

export interface Slice {
  start: number;
  end: number;
  isReversed: boolean;
}

export function sliceOf(sequence: string | unknown[], range: IntRange): Slice {
  if (range.size === 0) return { start: 0, end: 0, isReversed: false };
  const first = fromStart(sequence, range.first);
  const last = fromStart(sequence, range.last);
  const isReversed = last < first;
  const extra = range.includesLast ? 1 : 0;
  const [start, end] = isReversed ? [last + 1 - extra, first + 1] : [first, last + extra];
  if (end > sequence.length) throw outOfBounds(sequence, end - 1);
  return { start, end, isReversed };
}
