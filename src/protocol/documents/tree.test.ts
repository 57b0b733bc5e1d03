import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inTreeOrder } from './tree.ts';

/** Each node's parent is an earlier one or none, and the list is then shuffled. */
const trees = fc
  .array(fc.nat(), { maxLength: 30 })
  .map((picks) =>
    picks.map((pick, index) => {
      const parent = pick % (index + 1);
      return { lineId: String(index), parentId: parent === index ? null : String(parent) };
    }),
  )
  .chain((nodes) => fc.shuffledSubarray(nodes, { minLength: nodes.length }));

it('puts each line after its folder, with nothing foreign between, and keeps neighbours in order', () => {
  const property = fc.property(trees, (nodes) => {
    const placed = inTreeOrder(nodes);
    const ordered = placed.map(({ line }) => line);
    for (const [index, { line, folders }] of placed.entries()) {
      const before = placed[index - 1];
      const open = before ? [...before.folders, before.line] : [];
      expect(folders).toEqual(open.slice(0, folders.length));
      expect(folders.at(-1)?.lineId ?? null).toBe(line.parentId);
      const isNeighbour = ({ parentId }) => parentId === line.parentId;
      expect(ordered.filter(isNeighbour)).toEqual(nodes.filter(isNeighbour));
    }
    expect(placed).toHaveLength(nodes.length);
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});

it('leaves out folders that hold each other', () => {
  const nodes = [
    { lineId: 'a', parentId: 'b' },
    { lineId: 'b', parentId: 'a' },
    { lineId: 'c', parentId: null },
  ];
  expect(inTreeOrder(nodes).map(({ line }) => line.lineId)).toEqual(['c']);
});
