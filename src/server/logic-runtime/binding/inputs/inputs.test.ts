import { expect, it } from 'vitest';
import { Decimal } from '../../../../protocol/decimal.ts';
import { inputSchema } from '../../../../protocol/shapes/inputs.ts';
import { testEngine, valuesOf } from '../../testing/test-engine.ts';

const { run, valueOf, failureOf } = testEngine();
const FACTORY = 'api.inputBuilderFactory()';

it('collects what the builders declare, up to the abort', async () => {
  const { inputs } = await run(
    {
      Discount: `${FACTORY}.createUserEntry("Discount").setLabel("Extra discount").setRequired(true)
        .setFormatType("PERCENT").setValue(0.050).getInput()`,
      Region: `${FACTORY}.createOptionEntry("Region").setOptions(["N", "S"]).setLabels([N: "North"])
        .setReadOnly(true).getInput()`,
      Stop: 'if (api.isInputGenerationExecution() && api.syntaxCheck) api.abortCalculation()',
      Later: 'api.userEntry("Never")',
    },
    { mode: 'inputs' },
  );
  expect(inputSchema.array().parse(inputs)).toMatchObject([
    {
      name: 'Discount',
      label: 'Extra discount',
      type: 'USERENTRY',
      value: Decimal.from('0.050'),
      required: true,
      parameterConfig: { formatType: 'PERCENT' },
    },
    {
      name: 'Region',
      label: 'Region',
      type: 'OPTION',
      value: null,
      valueOptions: ['N', 'S'],
      readOnly: true,
      parameterConfig: { labels: { N: 'North' } },
    },
  ]);
});

it('goes on collecting after arithmetic on an input that has no value yet', async () => {
  const { inputs, failure } = await run(
    {
      Total: 'api.integerUserEntry("Quantity") * 2',
      Others: `api.integerUserEntry("Quantity"); api.stringUserEntry("Note"); api.option("Size", "S", "L")
        ${FACTORY}.createBooleanUserEntry("Rush").getInput()
        ${FACTORY}.createDateUserEntry("Due").getInput()`,
    },
    { mode: 'inputs' },
  );
  expect(failure).toBeNull();
  expect(
    inputSchema
      .array()
      .parse(inputs)
      .map(({ name, type }) => `${name} ${type}`),
  ).toEqual([
    'Quantity INTEGERUSERENTRY',
    'Note STRINGUSERENTRY',
    'Size OPTION',
    'Rush BOOLEANUSERENTRY',
    'Due DATEUSERENTRY',
  ]);
});

it.each([
  ['UserEntry', undefined, '7'],
  ['UserEntry', '', '7'],
  ['UserEntry', 0, '0'],
  ['UserEntry', ' 1.50 ', '1.50'],
  ['IntegerUserEntry', '12', '12'],
  ['BooleanUserEntry', 'false', 'false'],
  ['StringUserEntry', '007', '"007"'],
])('a %s given %j yields %s', async (kind, given, json) => {
  const code = `${FACTORY}.create${kind}("Asked").setValue(7).getInput()`;
  expect(await valueOf(code, { inputs: { Asked: given } })).toBe(json);
});

it.each([
  ['api.userEntry("Asked")', '4,25', 'The input Asked must be a number, not "4,25".'],
  ['api.integerUserEntry("Asked")', '1.5', 'The input Asked must be a whole number, not "1.5".'],
  ['api.dateUserEntry("Asked")', '2031-02-30', 'must be a date'],
  ['api.timeUserEntry("Asked")', '24:00', 'must be a time like 23:59'],
  ['api.dateRangeUserEntry("Asked")', ['2031-04-01', '2031-03-31'], 'a start and an end'],
  ['api.multiTierEntry("Asked")', { 100: 'much' }, 'a map from thresholds to numbers'],
  ['api.inputMatrix("Asked", "A")', [1], 'a list of rows'],
  ['api.filterBuilderUserEntry("Asked", "P")', { fieldName: 'sku', operator: 'near' }, 'near'],
  [`${FACTORY}.createUserEntry("Asked").setMin(1).getInput()`, '0.99', 'must be at least 1'],
  [
    `${FACTORY}.createDateUserEntry("Asked").setTo("2031-03-31").getInput()`,
    '2031-04-01',
    'at most 2031-03-31',
  ],
  [
    `${FACTORY}.createStringUserEntry("Asked").setMaxLength(2).getInput()`,
    'abc',
    'at most 2 characters',
  ],
])('%s refuses %j', async (code, given, explanation) => {
  expect(await failureOf(code, { inputs: { Asked: given } })).toContain(explanation);
});

it('lets a later element change an input, and nests inputs in layouts', async () => {
  const { inputs } = await run(
    {
      Ask: `api.userEntry("Quantity")
        ${FACTORY}.createRowLayout("Size")
          .addInput(${FACTORY}.createUserEntry("Width").setFlex(2).buildContextParameter())
          .addInput(${FACTORY}.createOptionsEntry("Edges").setOptions([L: "Left"]).buildMap())
          .getInput()`,
      Change: `def parameter = api.getParameter("Quantity")
        if (parameter.value == null) parameter.value = 1
        parameter.setLabel("How many")`,
    },
    { mode: 'inputs' },
  );
  expect(inputSchema.array().parse(inputs)).toMatchObject([
    { name: 'Quantity', label: 'How many', value: 1 },
    {
      type: 'ROW',
      inputs: [
        { name: 'Width', parameterConfig: { flex: 2 } },
        { type: 'OPTIONS', valueOptions: ['L'], parameterConfig: { labels: { L: 'Left' } } },
      ],
    },
  ]);
});

it('fails the run of a layout that holds itself', async () => {
  const code = `def row = ${FACTORY}.createRowLayout("Loop"); row.addInput(row).getInput()`;
  expect(await failureOf(code, { mode: 'inputs' })).toContain('contains itself');
});

it('gives tiers in the order of their thresholds', async () => {
  const code = 'api.multiTierEntry("Tiers").multiplyValues(0.01).collect { [it.target, it.value] }';
  const inputs = { Tiers: { '1000.5': '4', '200.5': '1.5' } };
  expect(await valueOf(code, { inputs })).toBe('[[200.5,0.015],[1000.5,0.04]]');
});

it.each([
  { productFieldName: 'sku', productFieldValue: 'SKU-1' },
  { productFilterCriteria: { fieldName: 'sku', operator: 'equals', value: 'SKU-1' } },
])('finds the products of the group %j', async (Group) => {
  const code = `api.find("P", ProductGroup.fromMap(api.productGroupEntry("Group")).asFilter())*.sku`;
  expect(await valueOf(code, { inputs: { Group } })).toBe('["SKU-1"]');
});

it("builds a configurator's entries from what was entered so far", async () => {
  const outcome = await run(
    {
      First: `def entry = api.createConfiguratorEntry(InputType.OPTION, "Metal")
        entry.firstInput.valueOptions = ["Steel", "Brass"]
        entry`,
      Rest: `def entry = api.createConfiguratorEntry()
        entry.addParameter(${FACTORY}.createUserEntry("Coat").setValue(5).buildContextParameter())
        entry.message = "For " + out.First.firstInput.value
        api.createConfiguratorEntryArray([entry, null])`,
      Count: 'out.Rest.entries.size()',
    },
    { inputs: { Metal: 'Brass' } },
  );
  expect(outcome.elements.slice(0, 2)).toMatchObject([
    { value: { inputs: [{ name: 'Metal', value: 'Brass', valueOptions: ['Steel', 'Brass'] }] } },
    { value: [{ message: 'For Brass', inputs: [{ name: 'Coat', value: 5 }] }] },
  ]);
  expect(valuesOf(outcome).Count).toBe('1');
});

it('limits a picker by what its filter logic gives', async () => {
  const code = `${FACTORY}.createProductEntry().setFilterFormulaName("ByGroup")
    .setFilterFormulaParam("Fittings").getInput()`;
  const { inputs } = await run({ Ask: code }, { mode: 'inputs' });
  expect(inputs).toMatchObject([{ filter: { criteria: [{ value: 'Fittings' }] } }]);
});
