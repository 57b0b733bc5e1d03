import { expect, it } from 'vitest';
import { newElement, renamed, usersOf } from './elements.ts';

const elements = [
  newElement('Cost'),
  {
    ...newElement('Price'),
    formulaExpression: `out.Cost + out.Costs + out['Cost'] + Context("Cost") + api.product('Cost')`,
    elementTimeout: 7,
  },
  { ...newElement('Floor'), redAlert: { operator: '<', comparisonElement: 'Cost', message: null } },
  { ...newElement('Other'), formulaExpression: 'layout.Cost' },
];

it('renames an element wherever it is meant, and nowhere else', () => {
  expect(renamed(elements, 'Cost', 'Base')).toMatchObject([
    { elementName: 'Base' },
    {
      formulaExpression: `out.Base + out.Costs + out['Base'] + Context("Base") + api.product('Cost')`,
      elementTimeout: 7,
    },
    { redAlert: { comparisonElement: 'Base' } },
    { formulaExpression: 'layout.Cost' },
  ]);
});

it('knows which elements use one', () => {
  expect(usersOf(elements, 'Cost')).toEqual(['Price', 'Floor']);
});
