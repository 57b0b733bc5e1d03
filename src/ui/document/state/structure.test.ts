import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyMoves, entriesWith, pathsOf } from '../testing/documents.ts';
import {
  addLines,
  groupLines,
  indent,
  moveInto,
  newFolder,
  newLine,
  outdent,
  removeLines,
  shift,
} from './structure.ts';

const START = entriesWith('a', 'F', 'F/b', 'F/c', 'd', 'e');
const ids = (...lineIds: string[]) => new Set(lineIds);

it('moves lines past their neighbours, and a folder with its lines', () => {
  expect(pathsOf(shift(START, ids('d', 'e'), 'up')).join()).toBe('a,d,e,F,F/b,F/c');
  expect(pathsOf(shift(START, ids('F', 'b'), 'down')).join()).toBe('a,d,F,F/b,F/c,e');
  expect(shift(START, ids('a', 'b'), 'up').lines).toEqual(START.lines);
});

it('moves lines into the folder above, and out to just below their own', () => {
  expect(pathsOf(indent(START, ids('e'))).join()).toBe('a,F,F/b,F/c,F/e,d');
  expect(pathsOf(outdent(START, ids('b'))).join()).toBe('a,F,F/c,b,d,e');
});

it('puts a new folder where the first of its lines was', () => {
  const folder = { ...newFolder('G'), lineId: 'G' };
  expect(pathsOf(groupLines(START, ids('c', 'e'), folder)).join()).toBe(
    'a,F,F/b,F/G,F/G/c,F/G/e,d',
  );
});

it('deletes a folder with its lines, and adds to the end if the folder has gone', () => {
  const removed = removeLines(START, ids('F'));
  const line = { ...newLine('x', {}), lineId: 'x' };
  expect(pathsOf(addLines(removed, [line], 'F')).join()).toBe('a,d,e,x');
});

it('refuses a folder inside itself, too many levels and too many lines', () => {
  expect(() => moveInto(entriesWith('F', 'F/G'), ids('F'), 'G')).toThrow('into itself');
  const nested = (levels: number) =>
    Array.from({ length: levels }).reduce<typeof START>(
      (entries) => groupLines(entries, ids('a'), newFolder('G')),
      START,
    );
  expect(nested(10).lines).toHaveLength(16);
  expect(() => nested(11)).toThrow('10 deep');
  const many = Array.from({ length: 9995 }, () => newLine('x', {}));
  expect(() => addLines(START, many, null)).toThrow('10,001 lines');
});

it('keeps every product, after its folder, whatever is moved', () => {
  const keepsAll = fc.property(anyMoves, (move) => {
    const moved = move(START);
    expect(moved.lines.flatMap(({ sku }) => sku ?? []).toSorted()).toEqual([
      'a',
      'b',
      'c',
      'd',
      'e',
    ]);
    expect(pathsOf(moved).join()).not.toContain('undefined');
  });
  fc.assert(keepsAll, { seed: 1, numRuns: 300 });
});
