import { describe, expect, it } from 'vitest';
import { where } from '../../criteria.ts';
import { stringifyJson } from '../../json.ts';
import { collectionFieldSchema } from '../../shapes/collection.ts';
import { builderCode } from './builder-code.ts';
import { chartDataSchema, OTHER } from './data.ts';
import { descriptionSchema, measureOf } from './description.ts';
import { partAt } from './drilling.ts';
import { needOf, trimmed } from './kinds.ts';
import { chartOptions } from './options/index.ts';
import { remarksOn } from './remarks.ts';
import { chartTable } from './table.ts';
import { waterfallColumns } from './waterfall.ts';

const fields = collectionFieldSchema.array().parse([
  { name: 'Region', type: 'TEXT', dimension: true },
  { name: 'DayMonth', label: 'Month', type: 'TEXT', system: true },
  { name: 'Quantity', type: 'QUANTITY', functionalType: 'PERUNITBASIS' },
  ...['List', 'Discount', 'Invoice', 'Cost'].map((name) => ({ name, type: 'MONEY' })),
  {
    name: 'Yield',
    type: 'NUMBER',
    formatType: 'PERCENT',
    aggregation: true,
    expression: 'SUM(Invoice) / SUM(List)',
  },
  { name: 'Typical', type: 'MONEY', aggregation: true, expression: 'MEDIAN(Invoice)' },
]);

const described = (parts: object) => descriptionSchema.parse({ datamart: 'DM.Sales', ...parts });
const dataOf = (description: object, rows: object[], more = {}) =>
  chartDataSchema.parse({
    description: described(description),
    fields,
    currency: 'EUR',
    rows,
    ...more,
  });
/** As Highcharts gets them. */
const optionsOf = (data: ReturnType<typeof dataOf>) =>
  JSON.parse(stringifyJson(chartOptions(data)));

describe('a waterfall', () => {
  const steps = [
    { field: 'List', role: 'price' },
    { field: 'Discount', role: 'deduction' },
    { field: 'Invoice', role: 'price' },
    { field: 'Cost', role: 'deduction' },
  ];
  const waterfall = (scale: string, figures: unknown[]) =>
    dataOf({ kind: 'waterfall', steps, scale }, [{ groups: [], figures }]);
  const columnsOf = (scale: string, figures: unknown[]) =>
    waterfallColumns(waterfall(scale, figures)).map(
      ({ title, value }) => `${title} ${value.withoutTrailingZeros().toString()}`,
    );

  it('shows what its deductions leave unexplained, and where the last one leads', () => {
    expect(columnsOf('sum', ['200.10', '20.20', '170', '100'])).toEqual([
      'List 200.1',
      'Discount -20.2',
      'Unexplained -9.9',
      'Invoice 170',
      'Cost -100',
      'Remainder 70',
    ]);
    expect(remarksOn(waterfall('sum', ['200.10', '20.20', '170', '100']))).toHaveLength(1);
  });

  it('takes less than half a cent for no gap', () => {
    expect(columnsOf('sum', ['0.3', '0.1', '0.2000001', null])).not.toContainEqual(
      expect.stringContaining('Unexplained'),
    );
  });

  it('scales by the quantity or by the first price, and never by zero', () => {
    expect(columnsOf('perUnit', [200, 20, 180, 100, 8])).toEqual([
      'List 25',
      'Discount -2.5',
      'Invoice 22.5',
      'Cost -12.5',
      'Remainder 10',
    ]);
    expect(columnsOf('percent', [200, 20, 180, 100])).toEqual([
      'List 1',
      'Discount -0.1',
      'Invoice 0.9',
      'Cost -0.5',
      'Remainder 0.4',
    ]);
    expect(columnsOf('perUnit', [200, 20, 180, 100, 0])).toEqual([]);
  });

  it('breaks a step down on the same scale', () => {
    expect(partAt(waterfall('percent', [200, 20, 180, 100]), 1)?.measures).toMatchObject([
      { field: 'Discount', aggregation: 'percent', base: 'List' },
    ]);
  });
});

it.each([
  [{ kind: 'bar', dimensions: ['Region'] }, 'A bar chart needs a measure.'],
  [{ kind: 'line', measures: [{ field: 'List' }] }, 'needs a dimension'],
  [{ kind: 'scatter', measures: [{ field: 'List' }], dimensions: ['Region'] }, 'two measures'],
  [{ kind: 'pie', measures: [{ field: 'Yield' }], dimensions: ['Region'] }, 'a sum or a count'],
  [
    { kind: 'boxplot', measures: [{ field: 'Typical' }], dimensions: ['Region'] },
    'each row has a value',
  ],
  [{ kind: 'table', measures: [{ field: 'Region' }] }, 'can only be counted'],
  [
    { kind: 'table', measures: [{ field: 'Cost', aggregation: 'percent' }] },
    'a field to divide by',
  ],
  [{ kind: 'table', measures: [{ field: 'List) + SUM(Cost' }] }, 'has no field'],
  [
    {
      kind: 'waterfall',
      steps: [
        { field: 'Cost', role: 'deduction' },
        { field: 'List', role: 'price' },
      ],
    },
    'starts with a price point',
  ],
])('says what %j lacks', (parts, need) => {
  expect(needOf(trimmed(described(parts)), fields)).toContain(need);
});

it('is not sorted by a measure that a split leaves out', () => {
  const measures = [measureOf('List'), measureOf('Cost')];
  const sortOf = (...dimensions: string[]) =>
    trimmed(described({ kind: 'bar', measures, dimensions, sort: { by: 'measure', index: 1 } }))
      .sort;
  expect(sortOf('Region')).toMatchObject({ index: 1 });
  expect(sortOf('Region', 'DayMonth')).toBeNull();
});

it('draws a percentage beside money as a line on an axis of its own', () => {
  const measures = [measureOf('Invoice'), measureOf('Yield')];
  const rows = [{ groups: ['2031-M07'], figures: ['8.075', '0.125'] }];
  const { series, xAxis, yAxis } = optionsOf(
    dataOf({ kind: 'bar', measures, dimensions: ['DayMonth'] }, rows, { shown: [['2031-M07']] }),
  );
  expect(xAxis.categories).toEqual(['Jul 2031']);
  expect(yAxis).toMatchObject([{ title: { text: 'Invoice (EUR)' } }, { opposite: true }]);
  expect(series).toMatchObject([
    { type: 'column', yAxis: 0, data: [{ y: 8.08 }] },
    { type: 'line', yAxis: 1, data: [{ y: 12.5 }] },
  ]);
});

it("keeps a dimension's values text, and tells a real Other from the rest", () => {
  const names = ['<b>R&D</b>', 'Other', null];
  const rows = [...names, OTHER].map((group) => ({ groups: [group], figures: [1] }));
  const data = dataOf(
    { kind: 'bar', measures: [measureOf('List')], dimensions: ['Region'] },
    rows,
    { shown: [names] },
  );
  const { xAxis, series } = optionsOf(data);
  expect(xAxis.categories).toEqual(['&lt;b>R&amp;D&lt;/b>', 'Other', '(Empty)', 'Other']);
  expect(series[0].data[0].custom.tooltip).not.toContain('<b>R');
  expect(chartTable(data).entries[0].group0).toBe('<b>R&D</b>');
  expect(partAt(data, 1)?.conditions).toEqual([where.inSet('Region', ['Other'])]);
  expect(partAt(data, 2)?.conditions).toEqual([where.isNull('Region')]);
});

it('names an Other that would dwarf the bars, and keeps it in the table', () => {
  const barsWith = (rest: number) =>
    dataOf(
      { kind: 'bar', measures: [measureOf('List')], dimensions: ['Region'] },
      [
        { groups: ['North'], figures: [10] },
        { groups: [OTHER], figures: [rest] },
      ],
      { shown: [['North']] },
    );
  expect(optionsOf(barsWith(30)).xAxis.categories).toEqual(['North', 'Other']);
  expect(optionsOf(barsWith(31)).xAxis.categories).toEqual(['North']);
  expect(remarksOn(barsWith(31)).join()).toContain('€31.00');
  expect(chartTable(barsWith(31)).entries).toHaveLength(2);
});

it('says that a pie leaves out what is below zero', () => {
  const rows = [
    { groups: ['North'], figures: [5] },
    { groups: ['South'], figures: [-2] },
  ];
  const data = dataOf(
    { kind: 'pie', measures: [measureOf('Invoice')], dimensions: ['Region'] },
    rows,
  );
  expect(optionsOf(data).series[0].data).toMatchObject([{ name: 'North' }]);
  expect(remarksOn(data).join()).toContain('leaves out 1 group');
});

it('writes a chart as code that a person can read', () => {
  const description = described({
    kind: 'bar',
    currency: 'USD',
    measures: [measureOf('Invoice'), { field: 'Discount', aggregation: 'percent', base: 'List' }],
    dimensions: ['Region'],
    filter: {
      criteria: [where.inSet('Region', ["O'Hare"]), where.compare('List', 'greaterThan', 5)],
    },
    sort: { by: 'measure', index: 1, isDescending: true },
    top: 5,
  });
  expect(builderCode(description)).toBe(String.raw`api.newChartBuilder()
    .newBarLine()
    .addSeries()
        .setDatamart('DM.Sales')
        .setCurrency('USD')
        .addDimFilter('Region', 'O\'Hare')
        .setFilter(Filter.greaterThan('List', 5))
        .setAxisX('Region')
        .setAxisY('Invoice').withTotal().back()
        .setTop(5)
        .back()
    .addSeries()
        .setAxisY('Discount').withPercent('List').withSort(SortType.DESCENDING).back()
        .back()
    .build()`);
});
