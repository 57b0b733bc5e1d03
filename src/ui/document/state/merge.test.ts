import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyChanges, entriesWith, pathsOf, withQuantity } from '../testing/documents.ts';
import { sameEntries, type Entries } from './entries.ts';
import { mergeEntries } from './merge.ts';
import { addLines, moveInto, newLine, removeLines, shift } from './structure.ts';
import { withField, withLineValues } from './values.ts';

const base = entriesWith('a', 'F', 'F/b', 'G', 'G/c', 'd');
const merge = (mine: Entries, theirs: Entries) => mergeEntries({ base, mine, theirs }, new Map());
const line = (lineId: string) => ({ ...newLine(lineId, {}), lineId });

it('keeps both where the two touched different things, in one line too', () => {
  const mine = addLines(withQuantity(withField(base, 'label', 'Mine'), 'a', 5), [line('x')], 'F');
  const priced = withLineValues(base, [{ rowId: 'a', field: 'result.Price', value: 46 }]);
  const { entries, clashes } = merge(mine, shift(priced, new Set(['d']), 'up'));

  expect(clashes).toEqual([]);
  expect(pathsOf(entries).join()).toBe('a,F,F/b,F/x,d,G,G/c');
  expect(entries.fields.label).toBe('Mine');
  expect(entries.lines[0]).toMatchObject({ inputs: { Quantity: 5 }, overrides: { Price: 46 } });
});

it('reports a value that both changed, and takes the side that is chosen', () => {
  const versions = { base, mine: withQuantity(base, 'a', 58), theirs: withQuantity(base, 'a', 62) };
  const { clashes } = mergeEntries(versions, new Map());
  expect(clashes).toMatchObject([{ lineId: 'a', name: 'Quantity', mine: 58, theirs: 62 }]);

  const choices = new Map(clashes.map(({ key }) => [key, 'theirs'] as const));
  expect(mergeEntries(versions, choices).entries.lines[0]?.inputs).toEqual({ Quantity: 62 });
});

it('asks before a deletion takes a changed line, and keeps a line that was added to a deleted folder', () => {
  const mine = addLines(withQuantity(base, 'b', 3), [line('x')], 'F');
  const { entries, clashes } = merge(mine, removeLines(base, new Set(['F', 'd'])));
  expect(clashes).toMatchObject([{ lineId: 'b', kind: 'line', mine: true, theirs: false }]);
  expect(pathsOf(entries).join()).toBe('a,b,x,G,G/c');
});

it('loses no line when each put one folder into the other', () => {
  const { entries } = merge(
    moveInto(base, new Set(['F']), 'G'),
    moveInto(base, new Set(['G']), 'F'),
  );
  expect(pathsOf(entries).toSorted()).toEqual(['G', 'G/F', 'G/F/b', 'G/c', 'a', 'd']);
});

it('gives the changes of one side where the other made none', () => {
  const isNeutral = fc.property(anyChanges, (change) => {
    const changed = change(base);
    for (const { entries, clashes } of [merge(changed, base), merge(base, changed)]) {
      expect(clashes).toEqual([]);
      expect(pathsOf(entries)).toEqual(pathsOf(changed));
      expect(sameEntries(entries, changed)).toBe(true);
    }
  });
  fc.assert(isNeutral, { seed: 1, numRuns: 300 });
});

it('keeps every added line, and drops no typed quantity without asking', () => {
  const losesNothing = fc.property(anyChanges, anyChanges, (changeMine, changeTheirs) => {
    const sides = [changeMine(base), changeTheirs(base)] as const;
    const { entries, clashes } = merge(...sides);
    expect(pathsOf(entries).join()).not.toContain('undefined');

    const typed = sides
      .flatMap(({ lines }) => lines)
      .filter(({ sku, inputs }) => sku === 'new' || 'Quantity' in inputs)
      .filter(({ lineId }) => !clashes.some((clash) => clash.lineId === lineId));
    for (const { lineId, inputs } of typed) {
      expect(entries.lines.filter((kept) => kept.lineId === lineId)).toMatchObject([{ inputs }]);
    }
  });
  fc.assert(losesNothing, { seed: 1, numRuns: 300 });
});
