/** A small company that quotes, set up through the API. */
import {
  commands,
  type Client,
  type Json,
  type JsonObject,
  type Line,
  type Quote,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { valueInputs } from '../../protocol/shapes/inputs.ts';
import { add, elementsOf, load } from './fixtures.ts';

const INPUTS = `
  if (api.isInputGenerationExecution()) {
    def factory = api.inputBuilderFactory()
    factory.createIntegerUserEntry('Quantity').setRequired(true).setValue(1).setFrom(1).getInput()
    factory.createUserEntry('Discount').setTo(1).getInput()
    api.abortCalculation()
  }`;

/** Five per cent off from ten units, and then the line's own discount. */
const PRICE = `
  def off = input.Quantity >= 10 ? 0.05 : 0
  (api.product('ListPrice') * (1 - off) * (1 - (input.Discount ?: 0))).setScale(2, RoundingMode.HALF_UP)`;

const TOTAL = `
  if (out.Price < 1) api.criticalAlert('The price is under the floor of 1.00.')
  out.Price * input.Quantity`;

export async function setUpQuoting(
  admin: Client,
  { header, workflow }: { header?: string; workflow?: string } = {},
) {
  await add(admin, 'PAM', { fieldName: 'attribute1', label: 'ListPrice', fieldType: 1 });
  await load(
    admin,
    'P',
    ['sku', 'label', 'currency', 'attribute1'],
    [
      ['A', 'Valve', 'EUR', '20.00'],
      ['B', 'Pump', 'EUR', '240.00'],
      ['C', 'Seal', 'EUR', '9.50'],
      ['USD', 'Import', 'USD', '10.00'],
      ['UNPRICED', 'Prototype', 'EUR', null],
    ],
  );
  await load(admin, 'C', ['customerId', 'name'], [['C-1', 'Sample Works']]);

  const money = { formatType: 'MONEY', elementSuffix: 'Currency' };
  const elements = [
    { elementName: 'Inputs', formulaExpression: INPUTS, displayOptions: 0 },
    {
      elementName: 'Currency',
      formulaExpression: "api.product('currency')",
      displayOptions: 0,
      allowOverride: true,
    },
    { elementName: 'Price', formulaExpression: PRICE, allowOverride: true, ...money },
    { elementName: 'Total', formulaExpression: TOTAL, summarize: true, ...money },
    { elementName: 'ForListsOnly', formulaExpression: '1', displayOptions: 1 },
  ];
  await admin.call(commands.logics.add, { body: { data: { uniqueName: 'Line', elements } } });
  if (header) {
    const data = { uniqueName: 'Header', elements: elementsOf({ Header: header }) };
    await admin.call(commands.logics.add, { body: { data } });
  }
  if (workflow) {
    const data = { uniqueName: 'Approval', elements: elementsOf({ Steps: workflow }) };
    await admin.call(commands.workflowLogics.add, { body: { data } });
  }
  return add(admin, 'QT', {
    uniqueName: '__DEFAULT__',
    formulaName: 'Line',
    headerFormulaName: header ? 'Header' : null,
    workflowFormulaName: workflow ? 'Approval' : null,
    configuration: { priceResult: 'Price', totalResult: 'Total', lostReasons: ['Price', 'Timing'] },
  });
}

export function inputsOf(values: JsonObject) {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}

export function line(sku: string, values: JsonObject = {}, more: JsonObject = {}) {
  return { sku, inputs: inputsOf(values), ...more };
}

export function folder(lineId: string, values: JsonObject = {}, parentId: string | null = null) {
  return { lineId, parentId, folder: true, label: lineId, inputs: inputsOf(values) };
}

type Part = Pick<Line, 'inputs' | 'outputs'>;

export function resultOf(part: Part, name: string) {
  return toText(part.outputs.find(({ resultName }) => resultName === name)?.result);
}

export function valueOf(part: Part, name: string) {
  return toText(valueInputs(part.inputs).find((input) => input.name === name)?.value);
}

/** Changes an input as a script would, which leaves the rest of its description as it was. */
export function withValue(quote: Quote, lineIndex: number, name: string, value: Json): Quote {
  const lineItems = quote.lineItems.map((each, index) => ({
    ...each,
    inputs: each.inputs.map((input) =>
      index === lineIndex && input.name === name ? { ...input, value } : input,
    ),
  }));
  return { ...quote, lineItems };
}

export function quotesOf(client: Client) {
  const { quotes } = commands;
  const sending = (command: typeof quotes.price) => (quote: object) =>
    client.call(command, { body: { data: { quote } } });
  const named = (quote: { typedId: string }) => ({ params: { quote: quote.typedId } });
  return {
    price: sending(quotes.price),
    save: sending(quotes.save),
    submit: sending(quotes.submit),
    preview: (quote: object) => client.call(quotes.previewWorkflow, { body: { data: { quote } } }),
    fetch: (quote: { typedId: string }) => client.call(quotes.fetch, named(quote)),
    copy: (quote: { typedId: string }) => client.call(quotes.copy, named(quote)),
    revise: (quote: { typedId: string }) => client.call(quotes.revise, named(quote)),
    convert: (quote: { typedId: string }) => client.call(quotes.convert, named(quote)),
    revoke: (quote: { typedId: string }) => client.call(quotes.revoke, named(quote)),
    undoRevoke: (quote: { typedId: string }) => client.call(quotes.undoRevoke, named(quote)),
    list: async () => (await client.call(quotes.list, { body: { sortBy: ['id'] } })).rows,
  };
}
