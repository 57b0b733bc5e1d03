import { expect, it } from 'vitest';
import { CHART_KINDS, descriptionSchema } from '../../protocol/analytics/chart/description.ts';
import { needOf, trimmed } from '../../protocol/analytics/chart/kinds.ts';
import { collectionFieldSchema } from '../../protocol/shapes/collection.ts';
import { asKind, openingShape } from './suggestions.ts';

const money = (name: string, expression?: string) => ({ name, type: 'MONEY', expression });
const fieldsOf = (...fields: object[]) => collectionFieldSchema.array().parse(fields);

const SALES = fieldsOf(
  { name: 'CustomerId', type: 'TEXT', dimension: true },
  { name: 'Region', type: 'TEXT', dimension: true },
  { name: 'DayMonth', type: 'TEXT', system: true },
  money('Margin', 'Invoiced - Material'),
  money('Material'),
  money('Invoiced', 'List - Promo + Packing'),
  money('List'),
  money('Promo'),
  money('Packing'),
);

it('opens on the revenue by a broad category', () => {
  expect(openingShape(SALES)).toMatchObject({
    kind: 'bar',
    measures: [{ field: 'Invoiced' }],
    dimensions: ['Region'],
  });
});

it('counts the rows of a datamart that has nothing else to show', () => {
  const shape = openingShape(fieldsOf({ name: 'Id', type: 'INTEGER', key: true }));
  expect(shape).toMatchObject({ kind: 'table', measures: [{ field: null }], dimensions: [] });
});

it("takes a waterfall's steps from the formulas, whatever the order of the fields", () => {
  const { steps } = asKind(openingShape(SALES), 'waterfall', SALES);
  expect(steps.map(({ field, role }) => `${role} ${field}`)).toEqual([
    'price List',
    'deduction Promo',
    'addition Packing',
    'price Invoiced',
    'deduction Material',
    'price Margin',
  ]);
});

it.each(CHART_KINDS)('has a chart to draw after a change from %s to any other kind', (first) => {
  const from = asKind(openingShape(SALES), first, SALES);
  for (const kind of CHART_KINDS) {
    const description = descriptionSchema.parse({
      ...asKind(from, kind, SALES),
      datamart: 'DM.Sales',
    });
    expect(needOf(trimmed(description), SALES), kind).toBeNull();
  }
});
