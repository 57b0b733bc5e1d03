import { expect, it } from 'vitest';
import { Decimal } from '../../../../protocol/decimal.ts';
import { testEngine } from '../../testing/test-engine.ts';

const { run, failureOf } = testEngine();

it('builds a matrix from lists and maps', async () => {
  const { elements } = await run({
    Table: `
      ResultMatrix matrix = api.newMatrix().withColumns("Region", "Revenue").withTitle("Sales")
        .withRows([["North", 120.50]])
        .withColumnFormats([Region: FieldFormatType.TEXT])
        .withDisableSorting(true)
      matrix.addRow(Region: "South", Revenue: 80)
      matrix.addRow(["West"])
      matrix.setColumnFormat("Revenue", FieldFormatType.MONEY_EUR)
      matrix`,
  });
  expect(elements[0]).toMatchObject({
    resultType: 'MATRIX',
    value: {
      resultType: 'MATRIX',
      title: 'Sales',
      columns: ['Region', 'Revenue'],
      columnFormats: { Region: 'TEXT', Revenue: 'MONEY_EUR' },
      sortingDisabled: true,
      entries: [
        { Region: 'North', Revenue: Decimal.from('120.50') },
        { Region: 'South', Revenue: 80 },
        { Region: 'West', Revenue: null },
      ],
    },
  });
});

it('refuses a row with more values than columns', async () => {
  expect(await failureOf('api.newMatrix("A", "B").addRow(1, 2, 3)')).toContain(
    '3 values for 2 columns',
  );
});

it('wraps the options of a chart', async () => {
  const { elements } = await run({ Chart: 'api.buildHighchart([series: [[data: [1, 2]]]])' });
  expect(elements[0]).toMatchObject({
    resultType: 'HIGHCHART',
    value: { options: { series: [{ data: [1, 2] }] } },
  });
});
