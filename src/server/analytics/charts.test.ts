import { QueryClient } from '@tanstack/react-query';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  allOf,
  commands,
  Decimal,
  parseJson,
  stringifyJson,
  toDecimal,
  where,
  type Client,
} from '../../client/index.ts';
import { builderCode } from '../../protocol/analytics/chart/builder-code.ts';
import { chartDataSchema, type ChartData } from '../../protocol/analytics/chart/data.ts';
import {
  descriptionSchema,
  measureOf,
  ROW_COUNT,
} from '../../protocol/analytics/chart/description.ts';
import { partAt } from '../../protocol/analytics/chart/drilling.ts';
import { chartTable } from '../../protocol/analytics/chart/table.ts';
import { textOfHtml } from '../../protocol/html-text.ts';
import { toText } from '../../protocol/json.ts';
import { richCellSchema } from '../../protocol/shapes/rich-results.ts';
import { chartQuery } from '../../ui/analytics/queries.ts';
import { pathOfPage } from '../../ui/html/links.ts';
import {
  deployDatamart,
  deploySources,
  fieldsOf,
  loadSource,
  reload,
} from '../testing/analytics.ts';
import { addLogic } from '../testing/fixtures.ts';
import { runCode } from '../testing/run-code.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const DATAMART = 'DM.datamart_transaction';
const AWKWARD = 'O\'Neil \\u0027 "${1 + 1}" \\\n$x';
let partition: TestPartition;
let admin: Client;

beforeAll(async () => {
  partition = await server.newPartition();
  admin = partition.admin;
  const fields = fieldsOf(
    'Id:INTEGER* Day:DATE Country:TEXT Brand:TEXT Ccy:CURRENCY Units:QUANTITY List:MONEY Discount:MONEY TurnOver:MONEY From:TEXT End:INTEGER',
    {
      Day: { functionalType: 'PRICINGDATE' },
      Units: { functionalType: 'PERUNITBASIS' },
      List: { functionalType: 'PERCENTBASIS' },
    },
  );
  await deploySources(admin, { uniqueName: 'Lines', fields });
  await deployDatamart(admin, {
    uniqueName: 'datamart_transaction',
    source: 'DMDS.Lines',
    fields: [
      ...fields,
      { name: 'Yield', expression: 'SUM(TurnOver) / SUM(List)', formatType: 'PERCENT' },
    ],
  });
  await loadSource(admin, 'DMDS.ccy', 'CcyFrom CcyTo CcyValidFrom CcyExchangeRate', [
    ['EUR', 'USD', '2031-01-01', '1.25'],
    ['EUR', 'GBP', '2031-01-01', '0.5'],
  ]);
  await loadSource(admin, 'DMDS.Lines', 'Id Day Country Brand Ccy Units List Discount TurnOver', [
    [1, '2031-01-10', 'Peru', 'Acme', 'EUR', 10, 1000, 100, 900],
    [2, '2031-02-10', 'Peru', 'Bolt', 'USD', 5, 500, 250, 250],
    [3, '2031-02-11', null, 'Acme', 'EUR', 4, 600, 0, 600],
    [4, '2031-03-01', 'Chile', null, 'EUR', 1, '0.30', '0.10', '0.20'],
    [5, '2031-03-02', AWKWARD, 'Bolt', 'EUR', 2, 100, 70, 30],
  ]);
  await reload(admin, DATAMART);
});

async function built(code: string, viewer = admin) {
  return chartDataSchema.parse(parseJson((await runCode(admin, code, viewer)).value));
}

/** As the explorer reads it. */
async function explored(parts: object): Promise<ChartData> {
  const description = descriptionSchema.parse({ datamart: DATAMART, ...parts });
  const [collection] = await admin.call(commands.analytics.collections, {
    params: { typeOrCollection: DATAMART },
  });
  return new QueryClient().fetchQuery(chartQuery(admin, description, collection));
}

function linesOf(data: ChartData) {
  const { columns, entries, footer } = chartTable(data);
  return [...entries, ...footer].map((entry) =>
    columns.map((name) => toText(entry[name])).join(' '),
  );
}

it('runs a chart as other servers export it, for a user with no access to the datamart', async () => {
  const viewer = await partition.addUser('viewer', ['PB_FORMULAS']);
  const data = await built(
    `api.newChartBuilder().newPie()
      .getOptions().setHideLegend(false).setVerticalLayout(false).back()
      .addSeries().setLabel("Sales").setHideDataLabels(false).setDatamart("prod.datamart_transaction")
        .setCurrency("EUR").addDimFilter('Brand', null as String).setFilter(Filter.lessThan('Id', 5))
        .setCategories("Country").setSize("TurnOver").withTotal().back()
        .withSortByCategories(SortType.ASCENDING).setGeneratedQueryDto('{}').back()
      .getDictionary().buildFromOpaqueString('[]').back()
      .build()`,
    viewer,
  );
  expect(linesOf(data)).toEqual(['Chile 0.20', 'Peru 1100.00', '(Empty) 600.00']);
  await expect(viewer.call(commands.analytics.datamarts, { params: {} })).rejects.toThrow(
    /permission|role/i,
  );
});

it('has the server work out the rest and the total, so that their ratios are right', async () => {
  const measures = [measureOf('TurnOver'), measureOf('Yield'), measureOf('TurnOver', 'perUnit')];
  expect(
    linesOf(await explored({ kind: 'table', measures, dimensions: ['Country'], top: 1 })),
  ).toEqual([
    'Peru 1100.00 0.785714 73.33',
    'Other 630.20 0.899900 90.03',
    'Total 1730.20 0.823787 78.65',
  ]);
});

it('keeps the largest groups of a chart that is ordered by name', async () => {
  const sort = { by: 'dimension', isDescending: false };
  const data = await explored({
    kind: 'bar',
    measures: [measureOf('TurnOver')],
    dimensions: ['Country'],
    sort,
    top: 2,
  });
  expect(linesOf(data)).toEqual(['Peru 1100.00', '(Empty) 600.00', 'Other 30.20']);
});

it('is refused for a missing rate only while a row needs it', async () => {
  const parts = { kind: 'table', measures: [measureOf('TurnOver')], currency: 'GBP' };
  await expect(explored(parts)).rejects.toThrow('no exchange rate from USD to GBP');
  expect(linesOf(await explored({ ...parts, filter: where.equals('Ccy', 'EUR') }))).toEqual([
    '765.10',
  ]);
});

it('charts fields that are named like keywords', async () => {
  const data = await explored({
    kind: 'table',
    measures: [measureOf('End', 'count')],
    dimensions: ['From'],
  });
  expect(linesOf(data)).toEqual(['(Empty) 0', 'Total 0']);
});

it('spreads a ratio of sums out over the rows', async () => {
  const filter = where.equals('Country', 'Peru');
  const data = await explored({
    kind: 'boxplot',
    measures: [measureOf('Yield')],
    dimensions: ['Country'],
    filter,
  });
  expect(data.rows[0].figures.map(String)).toEqual(['0.5', '0.5', '0.7', '0.9', '0.9']);
});

it.each([1, 2])(
  'finds rows that add up to each part of a split chart of %i categories',
  async (top) => {
    const parts = {
      kind: 'bar',
      measures: [measureOf('TurnOver')],
      dimensions: ['Country', 'Brand'],
      currency: 'USD',
      top,
    };
    const data = await explored(parts);
    let whole = Decimal.ZERO;
    for (const [index, { figures }] of data.rows.entries()) {
      const body = {
        data: allOf(...(partAt(data, index)?.conditions ?? [])),
        currency: data.currency,
      };
      const { rows } = await admin.call(commands.analytics.fetch, {
        params: { collection: DATAMART },
        body,
      });
      const sum = rows.reduce(
        (total, row) => total.plus(toDecimal(row.TurnOver) ?? Decimal.ZERO),
        Decimal.ZERO,
      );
      expect(sum.toNumber()).toBe(figures[0]?.toNumber());
      whole = whole.plus(sum);
    }
    expect(whole.toNumber()).toBe(2162.75);
  },
);

describe('a chart that the explorer saves', () => {
  const turnover = { ...measureOf('TurnOver'), label: AWKWARD };
  const share = { ...measureOf('Discount', 'percent'), base: 'TurnOver' };
  const filter = allOf(
    where.inSet('Country', ['Peru', AWKWARD, null]),
    where.inSet('Brand', ['Bolt', 'Acme', AWKWARD]),
    where.text('Brand', 'iNotContains', '%'),
    where.within('Day', '2031-01-01', '2031-12-31'),
    { operator: 'not', criteria: [where.compare('List', 'lessThan', Decimal.from('0.50'))] },
  );
  const steps = [
    { field: 'List', role: 'price' },
    { field: 'Discount', role: 'deduction' },
    { field: 'TurnOver', role: 'price', label: AWKWARD },
  ];

  it.each([
    {
      kind: 'table',
      measures: [turnover, ROW_COUNT],
      dimensions: ['Country', 'Brand'],
      sort: { by: 'measure', index: 1 },
    },
    { kind: 'bar', measures: [turnover, share], dimensions: ['Country'], top: 2 },
    { kind: 'line', measures: [turnover], dimensions: ['DayMonth', 'Brand'], currency: 'USD' },
    {
      kind: 'pie',
      measures: [ROW_COUNT],
      dimensions: ['Country'],
      sort: { by: 'dimension', isDescending: true },
    },
    { kind: 'scatter', measures: [turnover, share], dimensions: ['Country', 'Brand'] },
    { kind: 'boxplot', measures: [share], dimensions: ['Brand'] },
    { kind: 'waterfall', steps, scale: 'perUnit' },
  ])('is the same $kind in a logic', async (parts) => {
    const inExplorer = await explored({ ...parts, filter });
    const inLogic = await built(builderCode(inExplorer.description));
    const withoutFilter = (data: ChartData) =>
      stringifyJson(
        chartDataSchema.parse({ ...data, description: { ...data.description, filter: null } }),
      );
    expect(inExplorer.rows.length).toBeGreaterThan(0);
    expect(withoutFilter(inLogic)).toBe(withoutFilter(inExplorer));
  });
});

it.each([
  [".setAxisX('Land').setAxisY('List').back()", 'has no field "Land"'],
  [".setAxisX('Country')", 'needs a measure'],
  [".setCategories('Country')", 'A bar chart has no setCategories'],
  [".setAxisX('Country').setSparkle(true)", 'setSparkle'],
  [".setAxisX('Country').back().addSeries().setAxisX('Brand')", 'the same categories'],
  [".setAxisX('Country').setAxisY('List').back().setCurrency('CHF')", 'no exchange rate'],
])('refuses %s by its cause', async (calls, cause) => {
  const code = `api.newChartBuilder().newBarLine().addSeries().setDatamart('${DATAMART}')${calls}.back().build()`;
  await expect(runCode(admin, code)).rejects.toThrow(cause);
});

it('reads nothing while inputs are generated', async () => {
  await addLogic(admin, 'Asking', {
    Chart: "api.newChartBuilder().newPie().addSeries().setDatamart('Gone').back().build()",
    Year: "api.integerUserEntry('Year')",
  });
  const inputs = await admin.call(commands.logics.inputs, {
    params: { logicName: 'Asking' },
    body: {},
  });
  expect(stringifyJson(inputs)).toContain('Year');
});

it('links a cell to rows, also as text', async () => {
  const { value } = await runCode(
    admin,
    `def cell = api.newMatrix().linkCell('Peru', AppPages.PA_ROWS_PAGE, [datamart: 'Sales', filter: Filter.equal('Country', 'Peru')])
    [cell, cell.toString()]`,
  );
  const [cell, html] = JSON.parse(value);
  const { targetPage, targetPageState } = richCellSchema.parse(cell);
  const path = pathOfPage(targetPage, targetPageState);
  expect(decodeURIComponent(path ?? '')).toBe(
    '/explorer/rows?datamart=Sales&filter={"operator":"and","criteria":[{"fieldName":"Country","operator":"equals","value":"Peru"}]}',
  );
  expect(pathOfPage(targetPage, textOfHtml(/data-state="(.*?)"/.exec(html)?.[1] ?? ''))).toBe(path);
});
