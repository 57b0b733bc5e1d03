import { expect, it } from 'vitest';
import { Decimal } from '../../../../protocol/decimal.ts';
import { matrixSchema } from '../../../../protocol/shapes/rich-results.ts';
import { testEngine, valuesOf } from '../../testing/test-engine.ts';

const { run, valueOf, failureOf } = testEngine();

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

it('gives a matrix its headings, events and actions', async () => {
  const { elements } = await run({
    Table: `
      def matrix = api.newMatrix("id").withColumnTranslation("id", ["": "Number"])
      matrix.addRow(matrix.linkToPriceGrid("Open", 12, null))
      matrix.onRowSelection().triggerEvent(api.dashboardWideEvent("Chosen"))
        .withColValueAsEventDataAttr("id", "Grid")
      matrix.rowSelectionBackEndAction("rows").withLogicName("Submit").withColumns("id")
      matrix`,
  });
  expect(matrixSchema.parse(elements[0].value)).toMatchObject({
    columnTranslations: { id: { '': 'Number' } },
    entries: [{ id: { cellType: 'LINK', targetPage: 'priceGridPage', targetPageState: 12 } }],
    onRowSelectEvents: { Chosen: { id: 'Grid' } },
    backEndActions: [{ logicName: 'Submit', parameterName: 'rows', columns: ['id'] }],
  });
});

it('refuses an action with no logic', async () => {
  const code = 'def matrix = api.newMatrix("A"); matrix.rowSelectionBackEndAction("rows"); matrix';
  expect(await failureOf(code)).toContain('withLogicName');
});

it('keeps the text of a cell that becomes a String from being markup', async () => {
  expect(await valueOf('api.newMatrix().styledCell("<i>", "red") as String')).toBe(
    JSON.stringify('<span style="color: red">&#60;i&#62;</span>'),
  );
});

it('shows later elements the plain value of an attributed result', async () => {
  const outcome = await run({
    Margin: 'api.attributedResult(0.20).withTextColor("red").withFontWeight(null).withSuffix("!")',
    Twice: 'out.Margin * 2',
  });
  expect(valuesOf(outcome)).toEqual({ Margin: '0.20', Twice: '0.40' });
  expect(outcome.elements[0].look).toMatchObject({ cssProperties: 'color: red', suffix: '!' });
});

it('links to a screen by its constant, also to one that is missing', async () => {
  const { elements } = await run({
    Panel: `api.newController().addLink("Tables", AppPages.MD_PP_PAGE, 7)
      .addLink("Claims", AppPages.CM_MAIN_PAGE, null).addButton("Sales", "dashboardPage", null, "Sales")`,
  });
  expect(elements[0].value).toMatchObject({
    items: [
      { targetPage: 'pricingParametersPage', targetPageState: 7 },
      { targetPage: 'CM_MAIN_PAGE' },
      { targetPage: 'dashboardPage', targetPageState: 'Sales' },
    ],
  });
});

it('describes an embedded dashboard with its inputs and the events that set them', async () => {
  const { elements, failure } = await run({
    Detail: `api.dashboard("Invoices").setParam("Year", 2031).showEmbedded()
      .andRecalculateOn(api.dashboardWideEvent("Chosen"))
      .withEventDataAttr("id").asParam("Customer").withEventDataAttr("sku").asParam("Product")`,
    Early: 'api.dashboard("Invoices").withEventDataAttr("id").asParam("Customer")',
  });
  expect(elements[0]).toMatchObject({
    resultType: 'DASHBOARD',
    value: {
      dashboardName: 'Invoices',
      parameters: { Year: 2031 },
      events: { Chosen: { id: 'Customer', sku: 'Product' } },
    },
  });
  expect(failure?.message).toContain('Name the event first');
});
