import { beforeAll, describe, expect, it } from 'vitest';
import { commands, Decimal, draftOf } from '../../client/index.ts';
import { daysAfter, today } from '../../protocol/dates.ts';
import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { add, addLogic, load } from '../testing/fixtures.ts';
import {
  folder,
  inputsOf,
  line,
  quotesOf,
  resultOf,
  setUpQuoting,
  valueOf,
  withValue,
} from '../testing/quotes.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();

async function company(logics = {}) {
  const partition = await server.newPartition();
  await setUpQuoting(partition.admin, logics);
  const sales = await partition.addUser('sales', ['PRICESHOP']);
  return { ...partition, sales, quotes: quotesOf(sales) };
}

function manualPrice(price) {
  return { outputs: [{ resultName: 'Price', result: Decimal.from(price), overridden: true }] };
}

let plain;
beforeAll(async () => {
  plain = await company();
});

describe('pricing a quote', () => {
  it('gives an empty one its dates and its customer input', async () => {
    expect(await plain.quotes.price({})).toMatchObject({
      typedId: 'null.Q',
      quoteStatus: 'DRAFT',
      targetDate: today(),
      expiryDate: daysAfter(today(), 30),
      inputs: [{ name: 'Customer', type: 'CUSTOMER', value: null }],
    });
  });

  it("adds the known products of the manual's request, and names the others", async () => {
    const quote = { label: 'New Quote', nodeId: 0, dirty: true, lineItems: [], outputs: [] };
    const { response } = await server.send(`${plain.name}/quotemanager.addproducts`, {
      headers: await server.headersOf(plain.name, 'sales'),
      body: { data: { quote, skus: ['A', 'NONE', 'B'], parent: 'QUOTEROOT' } },
    });
    const [{ lineItems, serverMessages }] = response.data;
    expect(lineItems.map(({ sku, label, parentId }) => [sku, label, parentId])).toEqual([
      ['A', 'Valve', null],
      ['B', 'Pump', null],
    ]);
    expect(lineItems[0].outputs.map(({ resultName }) => resultName)).toEqual(['Price', 'Total']);
    expect(serverMessages).toEqual([expect.stringContaining('NONE')]);
  });

  it('rounds 9.50 less 15% to 8.08', async () => {
    const quote = await plain.quotes.price({ lineItems: [line('C', { Discount: '0.15' })] });
    expect(resultOf(quote, 'Total')).toBe('8.08');
  });

  it('totals an agreed 170.00 for 30 as 5,100.00, and keeps that price until it is cleared', async () => {
    const { quotes } = plain;
    const saved = await quotes.save({
      lineItems: [line('B', { Quantity: 30 }, manualPrice('170.00'))],
    });
    expect(String(saved.total)).toBe('5100.00');

    const changed = withValue(await quotes.fetch(saved), 0, 'Quantity', 3);
    const later = await quotes.fetch(
      await quotes.save({ ...changed, targetDate: daysAfter(today(), 5) }),
    );
    expect(later.lineItems[0].outputs[0]).toMatchObject({ overridden: true });
    expect(resultOf(later, 'Total')).toBe('510.00');

    const cleared = { ...later, lineItems: [{ ...later.lineItems[0], outputs: [] }] };
    expect(resultOf(await quotes.price(cleared), 'Total')).toBe('720.00');
  });

  it('stores 190.00 when 9 becomes 10 and the quote is saved without recalculating', async () => {
    const { quotes } = plain;
    const priced = await quotes.price({ lineItems: [line('A', { Quantity: 9 })] });
    expect(resultOf(priced, 'Total')).toBe('180.00');
    const saved = await quotes.save(withValue(priced, 0, 'Quantity', 10));
    expect(resultOf(await quotes.fetch(saved), 'Total')).toBe('190.00');
  });

  it('takes no result, status or name from the caller', async () => {
    const outputs = [
      { resultName: 'Price', result: 2 },
      { resultName: 'Total', result: 2, overridden: true },
      { resultName: 'Currency', result: 'JPY', overridden: true },
    ];
    const quote = await plain.quotes.save({
      quoteStatus: 'DEAL',
      workflowStatus: 'APPROVED',
      total: 2,
      customerName: 'Someone else',
      outputs,
      lineItems: [line('A', {}, { outputs, label: 'Gold bar' })],
    });
    expect(quote).toMatchObject({
      quoteStatus: 'DRAFT',
      workflowStatus: 'DRAFT',
      customerName: null,
    });
    expect([String(quote.total), quote.currency, quote.lineItems[0].label]).toEqual([
      '20.00',
      'EUR',
      'Valve',
    ]);
  });

  it('reads a manual price as a number, or says that it is none', async () => {
    const priced = (result) =>
      line('A', { Quantity: 2 }, { outputs: [{ resultName: 'Price', result, overridden: true }] });
    const { lineItems } = await plain.quotes.price({ lineItems: [priced('5'), priced('five')] });
    expect([resultOf(lineItems[0], 'Total'), lineItems[1].failure]).toEqual([
      '10',
      'Price must be a number, not "five".',
    ]);
  });

  it.each([
    [line('A', { Quantity: 'many' }), 'Quantity must be a whole number, not "many".'],
    [line('A', { Quantity: 0 }), 'Quantity must be at least 1, not "0".'],
    [line('GONE', { Quantity: 7 }), 'There is no product "GONE".'],
    [line('UNPRICED', { Quantity: 7 }), 'Element "Price"'],
  ])('keeps a line that cannot be priced, and says why: %j', async (bad, message) => {
    const { quotes } = plain;
    const saved = await quotes.save({ lineItems: [{ ...bad, ...manualPrice('5.00') }, line('A')] });
    const { lineItems, outputs } = await quotes.price(await quotes.fetch(saved));
    expect(lineItems[0].failure).toContain(message);
    expect(valueOf(lineItems[0], 'Quantity')).toBe(toText(bad.inputs[0].value));
    expect(resultOf(lineItems[0], 'Price')).toBe('5.00');
    expect(outputs[0].warnings).toEqual(['This leaves out one line that could not be priced.']);
  });

  it('does not add up amounts in different currencies', async () => {
    const { outputs, total } = await plain.quotes.price({ lineItems: [line('A'), line('USD')] });
    expect([total, outputs[0].warnings]).toEqual([
      null,
      ['Lines in EUR and USD cannot be added up.'],
    ]);
  });

  it('answers a repricing with only the lines that differ', async () => {
    const lineItems = [folder('F'), line('A', {}, { parentId: 'F' }), line('B'), line('C')];
    const quote = draftOf(withValue(await plain.quotes.price({ lineItems }), 1, 'Quantity', 2));
    const answer = await plain.sales.call(commands.quotes.reprice, { body: { data: { quote } } });
    expect(answer.changedLines.map(({ label }) => label)).toEqual(['F', 'Valve']);
    expect(resultOf(answer, 'Total')).toBe('289.50');
  });

  it('follows a change to its data at once, though it remembers what it read', async () => {
    const { admin, quotes } = await company();
    const total = async () => resultOf(await quotes.price({ lineItems: [line('A')] }), 'Total');
    expect([await total(), await total()]).toEqual(['20.00', '20.00']);
    await load(admin, 'P', ['sku', 'attribute1'], [['A', '21.00']], ['sku']);
    expect(await total()).toBe('21.00');
    // The same queries, for another partition.
    expect(resultOf(await plain.quotes.price({ lineItems: [line('A')] }), 'Total')).toBe('20.00');
  });

  it('explains a line with the values that it inherits', async () => {
    const lineItems = [
      folder('F', { Quantity: 10 }),
      line('A', {}, { parentId: 'F', lineId: 'L' }),
    ];
    const body = { data: { quote: { lineItems }, lineId: 'L' } };
    const trace = await plain.sales.call(commands.quotes.explainLine, { body });
    const price = trace.find(({ elementName }) => elementName === 'Price');
    expect([String(price.elementResult), price.reads[0].value]).toEqual(['19.00', '20.00']);
  });

  it("uses a product's own logic where the type names none", async () => {
    const { admin, quotes } = await company();
    await addLogic(admin, 'Flat', { Price: '7' });
    await add(admin, 'P', { sku: 'OWN', formulaName: 'Flat' });
    await add(admin, 'QT', { uniqueName: 'Bare' });
    const { lineItems } = await quotes.price({
      quoteType: 'Bare',
      lineItems: [line('OWN'), line('A')],
    });
    expect([resultOf(lineItems[0], 'Price'), lineItems[1].failure]).toEqual([
      '7',
      expect.stringContaining('no default logic'),
    ]);
    await expect(quotes.price({ quoteType: 'Other' })).rejects.toThrow('no quote type "Other"');
  });
});

describe('folders', () => {
  const nested = [
    line('A', {}, { parentId: 'Inner' }),
    folder('Outer', { Discount: '0.1', Quantity: 2 }),
    line('A', { Discount: 0 }, { parentId: 'Inner' }),
    folder('Inner', { Quantity: 3 }, 'Outer'),
    line('B', {}, { parentId: 'Outer' }),
    line('A'),
  ];
  const totals = (quote) =>
    quote.lineItems.map((each) => `${each.label} ${resultOf(each, 'Total')}`);

  it('hand their inputs down, and add their lines up', async () => {
    const quote = await plain.quotes.price({ lineItems: nested });
    expect(totals(quote)).toEqual([
      'Outer 546.00',
      'Inner 114.00',
      'Valve 54.00',
      'Valve 60.00',
      'Pump 432.00',
      'Valve 20.00',
    ]);
    expect(resultOf(quote, 'Total')).toBe('566.00');
  });

  it('are still followed after a round trip, unless a line was given its own value', async () => {
    const stored = await plain.quotes.fetch(await plain.quotes.save({ lineItems: nested }));
    const changed = withValue(withValue(stored, 0, 'Discount', '0.5'), 4, 'Discount', '0.25');
    expect(totals(await plain.quotes.price(changed)).slice(2, 5)).toEqual([
      'Valve 30.00',
      'Valve 60.00',
      'Pump 360.00',
    ]);
  });

  const tooDeep = Array.from({ length: Limits.folderLevels + 1 }, (_, level) =>
    folder(`F${level}`, {}, level === 0 ? null : `F${level - 1}`),
  );
  it.each([
    ['inside itself', [folder('X', {}, 'Y'), folder('Y', {}, 'X')]],
    ['no folder "L"', [line('A', {}, { lineId: 'L' }), line('A', {}, { parentId: 'L' })]],
    ['Two lines have the id "X"', [folder('X'), folder('X')]],
    ['has no sku', [{ lineId: 'L' }]],
    ['at most 10 deep', tooDeep],
    ['at most 10000 lines', Array(Limits.documentLines + 1).fill({ sku: 'A' })],
  ])('are refused when %s', async (message, lineItems) => {
    await expect(plain.quotes.save({ lineItems })).rejects.toThrow(message);
  });
});

describe('a header logic', () => {
  const header = `
    def view = quoteProcessor.quoteView
    if (quoteProcessor.isPrePhase()) {
      quoteProcessor.addOrUpdateInput('ROOT', [name: 'Discount', type: 'USERENTRY', value: 0.5])
      quoteProcessor.addOrUpdateInput([name: 'Channel', type: 'STRINGUSERENTRY', value: 'Direct', readOnly: true])
      view.lineItems.findAll { it.sku == 'B' }.each {
        quoteProcessor.addOrUpdateInput(it.lineId, [name: 'Quantity', type: 'INTEGERUSERENTRY', value: 2, readOnly: true])
      }
      quoteProcessor.updateField('externalRef', "For \${api.customer('name')}")
    }
    if (quoteProcessor.isPostPhase()) {
      def total = quoteProcessor.helper.root.getOutputByName('Total').result
      if (view.label == 'Break') throw new IllegalStateException('As asked.')
      if (total > 100) api.addWarning('A large quote.')
      quoteProcessor.addOrUpdateOutput([resultName: 'Tax', result: total * 0.2, formatType: 'MONEY'])
      quoteProcessor.addOrUpdateOutput([resultName: 'Table', result: api.newMatrix('Sku')])
      view.lineItems.each {
        def own = api.getCalculableLineItemResult(it, 'Total')
        quoteProcessor.addOrUpdateOutput(it.lineId, [resultName: 'Share', result: own / total])
      }
    }`;
  let quotes;
  beforeAll(async () => {
    ({ quotes } = await company({ header }));
  });

  it('adds inputs before the lines, and results after them', async () => {
    const quote = await quotes.price({
      inputs: inputsOf({ Customer: 'C-1', Channel: 'Forged', Undeclared: 1 }),
      lineItems: [line('A', { Quantity: 6 }), line('B', { Quantity: 50 })],
    });
    expect(quote.inputs.map(({ name }) => [name, valueOf(quote, name)])).toEqual([
      ['Customer', 'C-1'],
      ['Discount', '0.5'],
      ['Channel', 'Direct'],
    ]);
    expect(quote.lineItems.map((each) => resultOf(each, 'Share'))).toEqual(['0.2', '0.8']);
    expect([resultOf(quote, 'Total'), resultOf(quote, 'Tax')]).toEqual(['300.00', '60.000']);
    expect(quote).toMatchObject({
      customerName: 'Sample Works',
      externalRef: 'For Sample Works',
      serverMessages: ['A large quote.'],
    });
    expect(quote.outputs.at(-1).resultType).toBe('MATRIX');
  });

  it('does not replace what the user typed with its default', async () => {
    const quote = await quotes.price({ inputs: inputsOf({ Discount: 0 }), lineItems: [line('A')] });
    expect(resultOf(await quotes.price(quote), 'Total')).toBe('20.00');
  });

  it('that fails lets the draft be saved, but not submitted', async () => {
    const saved = await quotes.save({ label: 'Break', lineItems: [line('A')] });
    expect(saved.failure).toContain('As asked.');
    await expect(quotes.submit(saved)).rejects.toThrow('The header logic failed.');
  });
});
