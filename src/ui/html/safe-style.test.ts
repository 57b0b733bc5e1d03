import { expect, it } from 'vitest';
import { safeStyle } from './safe-style.ts';

it('keeps colours and type, and nothing that moves, hides or loads', () => {
  const css = `COLOR: #fff; background-color: rgb(1, 2, 3); font-weight: bold; position: fixed;
    display: none; background: url(/pricefx/demo/logout); font-style: var(--x)`;
  expect(safeStyle(css)).toEqual({
    color: '#fff',
    backgroundColor: 'rgb(1, 2, 3)',
    fontWeight: 'bold',
  });
});

it('fits a colour to the theme only where the logic sets no background', () => {
  expect(safeStyle('color: navy; background: transparent')).toEqual({
    color: expect.stringMatching(/^light-dark\(oklch\(from navy /),
  });
});
