import { beforeAll, expect, it } from 'vitest';
import { allOf, Decimal, where, type Client } from '../../client/index.ts';
import { createWriter } from '../../files/create-writer.ts';
import { bytesOf, textsOf } from '../../files/testing/reading.ts';
import type { FileFormat } from '../../files/writer.ts';
import { add, load } from '../../server/testing/fixtures.ts';
import { serverForTests } from '../../server/testing/test-server.ts';
import { importInto, pricedProducts } from '../import/testing/importing.ts';
import { rowCommands } from '../row-commands.ts';
import type { RowCommands, Table } from '../table.ts';
import { exportedFields, exportPages, outputColumns } from './export-rows.ts';

const server = serverForTests();
const ROWS = Array.from({ length: 900 }, (_, at) => ({
  sku: String(at).padStart(5, '0'),
  label: `=Größe ${at}, "fine"`,
  currency: at % 45 < 13 ? 'CHF' : 'EUR',
  price: new Decimal(BigInt(at * 10 + 1001), 3).toString(),
}));

let admin: Client;
let products: Table;
let commands: RowCommands;

beforeAll(async () => {
  ({ admin } = await server.newPartition());
  products = await pricedProducts(admin);
  commands = rowCommands(admin, products.address);
  await load(admin, 'P', ['sku', 'label', 'currency', 'attribute1'], ROWS.map(Object.values));
});

async function exportFile(format: FileFormat, criteria = allOf(), source = commands) {
  const shown = products.fields.filter(({ title }) => ['Name', 'Price'].includes(title));
  const fields = exportedFields(products, shown);
  const writer = createWriter(format, outputColumns(products, fields), products.title);
  const request = { fields, criteria, sortBy: ['-attribute1'], format };
  for await (const rows of exportPages(source, request)) writer.add(rows);
  return bytesOf(writer.finish());
}

it.each(['csv', 'xlsx'] as const)(
  'exports exactly the 260 of 900 rows that match as %s, in order and with their key',
  async (format) => {
    const file = await exportFile(format, allOf(where.equals('currency', 'CHF')));
    const { reading, plan } = await importInto(products, commands, file);
    const matching = ROWS.filter(({ currency }) => currency === 'CHF').toReversed();
    expect(textsOf(reading)).toEqual(matching.map(({ sku, label, price }) => [sku, label, price]));
    expect(plan).toMatchObject({ unchangedCount: 260, writes: [] });
  },
);

it('gives no file if rows move between its pages', async () => {
  const more = Array.from({ length: 4200 }, (_, at) => [`M${at}`]);
  await load(admin, 'P', ['sku'], more);
  const busy: RowCommands = {
    ...commands,
    async fetch(query) {
      if (query.startRow) await add(admin, 'P', { sku: 'Latecomer' });
      return commands.fetch(query);
    },
  };
  await expect(exportFile('csv', allOf(), busy)).rejects.toThrow('Someone changed these rows');
});

it('heads a column by its name where its title means another field', () => {
  const fields = [
    { name: 'label', title: 'Name', type: 'text' },
    { name: 'attribute2', title: 'Name', type: 'text' },
  ] as const;
  expect(outputColumns({ ...products, fields }, fields)).toMatchObject([
    { heading: 'Name' },
    { heading: 'attribute2' },
  ]);
});
