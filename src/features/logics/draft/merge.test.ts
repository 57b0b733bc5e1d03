import { expect, it } from 'vitest';
import { wholeElementSchema } from '../../../protocol/shapes/logic.ts';
import { merge } from './merge.ts';

/** "A1 B2" is the element A with the code 1, then B with the code 2. */
function elements(text: string) {
  return text
    .split(' ')
    .map(([elementName, formulaExpression]) =>
      wholeElementSchema.parse({ elementName, formulaExpression }),
    );
}

it.each([
  ['edits of different elements', 'A2 B1 C1', 'A1 B1 C3', 'A2 B1 C3'],
  ['additions, each in its place', 'X1 A1 B1 C1', 'A1 B1 Y1 C1', 'X1 A1 B1 Y1 C1'],
  ['deletions', 'B1 C1', 'A1 B1', 'B1'],
  ['my order and their edit', 'C1 A1 B1', 'A3 B1 C1', 'C1 A3 B1'],
  ['their order and my edit', 'A2 B1 C1', 'B1 A1 C1', 'B1 A2 C1'],
  ['my edit of what they deleted', 'A1 B2 C1', 'A1 C1', 'A1 B2 C1'],
])('keeps %s', (_, mine, theirs, expected) => {
  const versions = { base: elements('A1 B1 C1'), mine: elements(mine), theirs: elements(theirs) };
  expect(merge(versions, new Map())).toEqual(elements(expected));
});

it('follows the choice where both changed an element', () => {
  const versions = { base: elements('A1 B1'), mine: elements('A2 B2'), theirs: elements('A3 B3') };
  expect(merge(versions, new Map([['B', 'theirs']]))).toEqual(elements('A2 B3'));
});
