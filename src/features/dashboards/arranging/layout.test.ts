import { expect, it } from 'vitest';
import type { Portlet } from '../../../protocol/shapes/dashboard.ts';
import { place, stretchesOf } from './layout.ts';

function portlet(name: string, more: Partial<Portlet> = {}): Portlet {
  const blank = { label: null, description: null, group: null, batch: [], inputNames: [] };
  return { name, kind: 'figure', ...blank, ...more };
}

it('leaves portlets that a layout does not name in place, and passes over those that are gone', () => {
  const portlets = ['Sum', 'A', 'New', 'B'].map((name) => portlet(name));
  const layout = [{ name: 'Gone' }, { name: 'B', width: 4 }, { name: 'A' }];
  expect(place(portlets, layout).map(({ placement }) => placement)).toEqual([
    { name: 'Sum' },
    { name: 'B', width: 4 },
    { name: 'New' },
    { name: 'A' },
  ]);
});

it('makes one row of the figures that follow each other in a group', () => {
  const portlets = [
    portlet('A'),
    portlet('Cost', { group: 'Costs' }),
    portlet('B'),
    portlet('Trend', { kind: 'chart' }),
    portlet('C'),
  ];
  expect(
    stretchesOf(place(portlets, [])).map(({ heading, items }) => [
      heading,
      ...items.map((it) => it.name),
    ]),
  ).toEqual([
    [null, 'A', 'B'],
    [null, 'Trend'],
    [null, 'C'],
    ['Costs', 'Cost'],
  ]);
});
