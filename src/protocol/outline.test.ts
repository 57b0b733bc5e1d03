import { expect, it } from 'vitest';
import { Decimal } from './decimal.ts';
import { stringifyJson } from './json.ts';
import { compareOutlines } from './outline.ts';

function part(key, price, suffix = 'EUR') {
  const figure = { name: 'price', label: 'Price', formatType: 'MONEY', suffix };
  return { key, label: key, figures: [{ ...figure, value: Decimal.from(price) }] };
}

it('finds added, changed and removed parts, and passes over a trailing zero', () => {
  const before = [part('same', '2.5'), part('gone', '1'), part('dearer', '3'), part('abroad', '4')];
  const after = [
    part('new', '9'),
    part('same', '2.50'),
    part('dearer', '3.1'),
    part('abroad', '4', 'USD'),
  ];
  const changes = compareOutlines(before, after);
  expect(
    changes.map(
      ({ key, kind, figures: [price] }) =>
        `${key} ${kind} ${stringifyJson(price.before)} ${stringifyJson(price.after)}`,
    ),
  ).toEqual([
    'new added null 9',
    'dearer changed 3 3.1',
    'abroad changed 4 4',
    'gone removed 1 null',
  ]);
});
