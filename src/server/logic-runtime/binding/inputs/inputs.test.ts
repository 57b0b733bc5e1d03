import { expect, it } from 'vitest';
import { Decimal } from '../../../../protocol/decimal.ts';
import { testEngine } from '../../testing/test-engine.ts';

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
  expect(inputs).toMatchObject([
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
  expect(inputs.map(({ name, type }) => `${name} ${type}`)).toEqual([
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
])('%s refuses %j', async (code, given, explanation) => {
  expect(await failureOf(code, { inputs: { Asked: given } })).toContain(explanation);
});
