import { expect, it } from 'vitest';
import { commands, ForbiddenError, type Client } from '../../client/index.ts';
import { bytesOf } from '../../files/testing/reading.ts';
import { partsOf, rowsOf, sheetXml, workbookOf } from '../../files/testing/workbooks.ts';
import { Limits } from '../../protocol/limits.ts';
import { update } from '../testing/fixtures.ts';
import { folder, line, quotesOf, setUpQuoting } from '../testing/quotes.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { outputs } = commands;
const params = { type: 'Q' } as const;

const HEADER = `quoteProcessor.addOrUpdateOutput([resultName: 'Margin', result: 0.4321, formatType: 'PERCENT'])`;

async function withQuote() {
  const partition = await server.newPartition();
  const { admin } = partition;
  const type = await setUpQuoting(admin, { header: HEADER });
  const configuration = { customerColumns: ['Quantity', 'Total'], customerFields: ['Total'] };
  await update(admin, 'QT', type, { configuration });
  const lineItems = [
    folder('Valves'),
    line('A', { Quantity: 3, Discount: 0.0725 }, { parentId: 'Valves' }),
  ];
  const quote = await quotesOf(admin).save({ lineItems });
  const workbook = async (audience?: 'internal', client = admin) =>
    bytesOf(
      await client.download(outputs.quoteWorkbook, { params: { quote: quote.typedId, audience } }),
    );
  return { ...partition, workbook, number: quote.uniqueName };
}

function templateWith(cells: Record<string, string>) {
  return workbookOf({ Offer: sheetXml(cells) });
}

function upload(client: Client, content: Uint8Array<ArrayBuffer>) {
  return client.upload(outputs.uploadTemplate, { params, file: new File([content], 'Ours.xlsx') });
}

it("gives the customer's workbook only what the type allows, under the letterhead", async () => {
  const { admin, addUser, workbook } = await withQuote();
  await admin.call(outputs.setLetterhead, { body: { data: { name: 'Sample Seller' } } });
  const reader = await addUser('reader', ['PRICESHOP_RO']);

  const forCustomer = await workbook(undefined, reader);
  expect(rowsOf(forCustomer)).toEqual(
    expect.arrayContaining([
      'Sample Seller',
      'Draft',
      '1|A|Valve|3|55.65',
      'Subtotal Valves|55.65',
      'Total|55.65',
    ]),
  );
  expect(Object.values(partsOf(forCustomer)).join()).not.toMatch(/Margin|4321|Discount|0725/);
  expect(rowsOf(await workbook('internal'))).toEqual(
    expect.arrayContaining(['1|A|Valve|3|0.0725|18.55|55.65', 'Margin|0.4321']),
  );
  await expect(workbook(undefined, await addUser('other', ['PB_PRODUCTS']))).rejects.toThrow(
    ForbiddenError,
  );
});

it('keeps one template for a partition, and keeps it when the next one is refused', async () => {
  const { admin, workbook, number } = await withQuote();
  const first = templateWith({ A1: 'First', A2: '{{line.sku}}' });
  const second = templateWith({ A1: '{{number}}', A2: '{{line.label}}' });
  await Promise.all([upload(admin, first), upload(admin, first)]);
  await upload(admin, second);
  await expect(upload(admin, templateWith({ C4: '{{cost}}' }))).rejects.toThrow('Cell C4');
  await expect(upload(admin, new Uint8Array(Limits.templateBytes + 1))).rejects.toThrow(
    'at most 5 MiB',
  );

  expect(rowsOf(await workbook())).toEqual([number, 'Valve']);
  const stored = await admin.call(outputs.template, { params });
  const file = await admin.download(commands.files.downloadById, {
    params: { fileId: Number(stored?.id) },
  });
  expect(await bytesOf(file)).toEqual(second);
  expect(
    (await (await server.newPartition()).admin.call(outputs.template, { params }))?.id,
  ).toBeNull();

  await admin.call(outputs.deleteTemplate, { params });
  expect(rowsOf(await workbook())).toContain('Total|55.65');
  await expect(admin.call(outputs.templateAddress, { params })).rejects.toThrow(
    'no Excel template',
  );
});

it('answers a script that uses the plain paths', async () => {
  const { name, number } = await withQuote();
  const headers = await server.headersOf(name);
  const post = (path: string, body?: FormData) =>
    fetch(`${server.url}/pricefx/${name}${path}`, { method: 'POST', headers, body });
  const dataOf = async (path: string) =>
    (await server.send(name + path, { headers })).response.data;
  const form = new FormData();
  form.append('file', new File([templateWith({ A1: '{{line.sku}}' })], 'Ours.xlsx'));

  await post('/priceshopmanager.uploadtemplate', form);
  const [{ id }] = await dataOf('/configurationmanager.checktemplatepresent/Q');
  expect(await dataOf('/configurationmanager.gettemplatedownloadurl/Q')).toEqual([
    { url: `/downloadmanager.download/${id}?output=file` },
  ]);
  const reply = await post(`/quotemanager.fetchxls/${number}`);
  expect(reply.headers.get('content-disposition')).toContain(
    `filename="Quote ${number} (draft).xlsx"`,
  );
  expect(rowsOf(await bytesOf(await reply.blob()))).toEqual(['A']);
  await post('/configurationmanager.deletepstemplate/Q');
  expect(await dataOf('/configurationmanager.checktemplatepresent/Q')).toEqual([{}]);
});

it('lets only quote administrators change the template and the letterhead', async () => {
  const { name, addUser } = await withQuote();
  const [keeper, sales] = [
    await addUser('keeper', ['PRICESHOP_ADMIN']),
    await addUser('sales', ['PRICESHOP']),
  ];
  const starter = new Uint8Array(
    await bytesOf(await keeper.download(outputs.starterTemplate, { params })),
  );
  await upload(keeper, starter);
  const id = (await sales.call(outputs.template, { params }))?.id;

  await expect(upload(sales, starter)).rejects.toThrow(ForbiddenError);
  await expect(sales.call(outputs.deleteTemplate, { params })).rejects.toThrow(ForbiddenError);
  await expect(sales.call(outputs.setLetterhead, { body: { data: {} } })).rejects.toThrow(
    ForbiddenError,
  );
  const headers = await server.headersOf(name, 'sales');
  expect(
    (await server.send(`${name}/downloadmanager.download/${id}?delete=true`, { headers }))
      .httpStatus,
  ).toBe(403);

  const withLogo = (logo: string) =>
    keeper.call(outputs.setLetterhead, { body: { data: { logo } } });
  await expect(withLogo('data:image/svg+xml;base64,AAAA')).rejects.toThrow('PNG or JPEG');
  await expect(
    withLogo(`data:image/png;base64,${'A'.repeat(2 * Limits.logoBytes)}`),
  ).rejects.toThrow('at most 200 KiB');
});

it('lists what the logics of a type give, before any quote has the type', async () => {
  const { admin } = await server.newPartition();
  await setUpQuoting(admin, { header: HEADER });
  const body = { data: { formulaName: 'Line', headerFormulaName: 'Header' } };
  const choices = await admin.call(commands.quoteTypes.choices, { body });
  const names = Object.entries(choices).map(([kind, all]) => [kind, all.map(({ name }) => name)]);
  expect(Object.fromEntries(names)).toEqual({
    lineInputs: ['Quantity', 'Discount'],
    lineResults: ['Price', 'Total'],
    headerInputs: [],
    headerResults: ['Total', 'Margin'],
    workflowLogics: [],
  });
});
