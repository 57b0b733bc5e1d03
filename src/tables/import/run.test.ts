import { beforeEach, describe, expect, it } from 'vitest';
import { allOf, NetworkError, type Client } from '../../client/index.ts';
import { sheetOf } from '../../files/testing/reading.ts';
import { writeRejected } from '../../files/write-rejected.ts';
import { BOM_LINES } from '../../protocol/detail-types.ts';
import { toText } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { setExtensions } from '../../server/testing/fixtures.ts';
import { addParameterTable } from '../../server/testing/parameters.ts';
import { serverForTests, type TestPartition } from '../../server/testing/test-server.ts';
import { detailTable, loadMasterTables } from '../master-tables.ts';
import { loadParameterTable } from '../parameter-tables.ts';
import { rowCommands } from '../row-commands.ts';
import type { RowCommands, Table } from '../table.ts';
import { describeStop } from './describe-stop.ts';
import { targetOf } from './target.ts';
import { importInto, pricedProducts } from './testing/importing.ts';

const server = serverForTests();
const bills = detailTable(BOM_LINES);

let partition: TestPartition;
let admin: Client;
let products: Table;

beforeEach(async () => {
  partition = await server.newPartition();
  admin = partition.admin;
  products = await pricedProducts(admin);
});

const commandsOf = (table: Table) => rowCommands(admin, table.address);
const importFile = (table: Table, ...lines: string[]) =>
  importInto(table, commandsOf(table), lines.join('\n'));

async function stored(table: Table, ...fields: string[]) {
  const { rows } = await commandsOf(table).fetch({ data: allOf() });
  return rows.map((row) => fields.map((field) => toText(row[field])).join('|')).toSorted();
}

/** The rejected file of importing these lines. */
async function rejectedOf(table: Table, ...lines: string[]) {
  const { reading, outcome } = await importFile(table, ...lines);
  const rejections = [...reading.rejections, ...outcome.rejections];
  return writeRejected(sheetOf(lines.join('\n')), reading, targetOf(table), rejections).text();
}

describe('a table with a key', () => {
  it('counts new, changed and unchanged rows, and stores just those counts', async () => {
    await importFile(products, 'SKU,Price', 'A,1.5', 'B,2');
    const { plan, outcome } = await importFile(products, 'SKU,Price', 'A,1.50', 'B,3', 'C,4', 'D,');
    expect(plan).toMatchObject({ newCount: 2, changedCount: 1, unchangedCount: 1 });
    expect(outcome).toEqual({ addedCount: 2, changedCount: 1, rejections: [], stop: null });
    expect(await stored(products, 'sku', 'attribute1')).toEqual(['A|1.5', 'B|3', 'C|4', 'D|']);
  });

  it('keeps the values of absent columns, and clears those of empty cells', async () => {
    await importFile(products, 'SKU,Name,Unit,Price,attribute2', 'A,Axle,EA,1,steel');
    await importFile(products, 'SKU,Price,Unit', 'A,2,');
    const fields = ['label', 'unitOfMeasure', 'attribute1', 'attribute2'];
    expect(await stored(products, ...fields)).toEqual(['Axle||2|steel']);
  });

  it('keeps codes, names the bad row, and adds no duplicates when it is corrected', async () => {
    const lines = ['SKU;Price', '00731;2.480,07', '12E4;4,25', '0042;n/a'];
    const rejected = await rejectedOf(products, ...lines);
    expect(rejected).toContain('Line 4. Price: ""n/a"" is not a number');
    expect(await stored(products, 'sku')).toEqual(['00731', '12E4']);

    const corrected = await importFile(products, rejected.replace(';n/a', ';7,5'));
    expect(corrected.outcome.addedCount).toBe(1);
    const whole = await importFile(products, ...lines.with(3, '0042;7,5'));
    expect(whole.plan).toMatchObject({ writes: [], unchangedCount: 3 });
    expect(await stored(products, 'sku', 'attribute1')).toEqual([
      '0042|7.5',
      '00731|2480.07',
      '12E4|4.25',
    ]);
  });

  it('finds a matrix row by its day, however that is spelled', async () => {
    const data = { uniqueName: 'Rebates', type: 'MATRIX', valueType: 'MATRIX2' };
    const table = await loadParameterTable(admin, (await addParameterTable(admin, data)).header);
    await importFile(table, 'key1,key2,attribute1', '007,2026-03-31,0.1');
    await importFile(table, 'key1;key2;attribute1', '007;31.03.2026;12,5 %');
    expect(await stored(table, 'key1', 'key2', 'attribute1')).toEqual(['007|2026-03-31|0.125']);

    await importFile(table, 'key1,key2', '1.2.10,12');
    expect(await stored(table, 'key1', 'key2')).toContain('1.2.10|12');
  });
});

describe('a table with no key', () => {
  it('adds only the rows that it lacks, and keeps true twins', async () => {
    await setExtensions(admin, { Notes: { numberOfAttributes: 3 } });
    const [notes = products] = (await loadMasterTables(admin, PRODUCTS)).extensions;
    const lines = ['name,sku,attribute1', 'Notes,A,call', 'Notes,A,call'];
    await importFile(notes, ...lines);
    const { plan } = await importFile(notes, ...lines, 'Notes,A,write');
    expect(plan).toMatchObject({ newCount: 1, changedCount: 0, unchangedCount: 2 });
    expect(await stored(notes, 'attribute1')).toEqual(['call', 'call', 'write']);
  });
});

describe('a table whose keys repeat', () => {
  const HEADER = 'sku,rawMaterial,quantity';

  it('pairs equal rows first, and changes the one that is left', async () => {
    await importFile(bills, HEADER, 'A,Steel,1', 'A,Steel,2');
    const { outcome } = await importFile(bills, HEADER, 'A,Steel,5', 'A,Steel,1');
    expect(outcome).toMatchObject({ addedCount: 0, changedCount: 1 });
    expect(await stored(bills, 'quantity')).toEqual(['1', '5']);
  });

  it('does not take a corrected line for a change to its sibling', async () => {
    const rejected = await rejectedOf(bills, HEADER, 'A,Steel,1', 'A,Steel,two');
    await importFile(bills, rejected.replace(',two', ',2'));
    expect(await stored(bills, 'quantity')).toEqual(['1', '2']);
  });
});

describe("the server's refusals", () => {
  it('of a value become a rejected line with its column', async () => {
    // As if a colleague had made Price a number after the file was read.
    const fields = products.fields.map((field) => ({ ...field, type: 'text' as const }));
    const { outcome } = await importFile({ ...products, fields }, 'SKU,Price', 'A,1', '', 'B,ask');
    expect(outcome.rejections).toEqual([
      { line: 4, column: 'Price', reason: expect.stringMatching(/^"ask" is not a number/) },
    ]);
    expect(await stored(products, 'sku')).toEqual(['A']);
  });

  it('of a cycle reject the line that closes it', async () => {
    const lines = ['sku,subComponentSku,quantity', 'A,B,1', 'B,A,1', 'B,C,1'];
    const { outcome } = await importFile(bills, ...lines);
    expect(outcome).toMatchObject({ addedCount: 2, rejections: [{ line: 3 }], stop: null });
    expect(await stored(bills, 'sku', 'subComponentSku')).toEqual(['A|B', 'B|C']);
  });

  it('of the user stop the import, and blame no line', async () => {
    const { load } = rowCommands(await partition.addUser('guest', []), products.address);
    const { outcome } = await importInto(products, { ...commandsOf(products), load }, 'SKU\nA\nB');
    expect(outcome).toMatchObject({
      rejections: [],
      stop: { error: { httpStatus: 403 }, line: 2, unconfirmedCount: 0, remainingCount: 2 },
    });
  });
});

describe('an import of two batches', () => {
  const file = ['SKU', ...Array.from({ length: 10_005 }, (_, at) => `P${at}`)].join('\n');
  const storedCount = async () =>
    (await commandsOf(products).fetch({ data: allOf(), endRow: 1 })).totalRows;

  it('says where it was cancelled, and a rerun finishes it', async () => {
    const cancellation = new AbortController();
    const controls = { signal: cancellation.signal, onProgress: () => cancellation.abort() };
    const { outcome } = await importInto(products, commandsOf(products), file, controls);
    expect(outcome).toMatchObject({
      addedCount: 10_000,
      stop: { error: null, line: 10_002, unconfirmedCount: 0, remainingCount: 5 },
    });
    expect(await storedCount()).toBe(10_000);

    expect((await importFile(products, file)).outcome.addedCount).toBe(5);
    expect(await storedCount()).toBe(10_005);
  });

  it('says which rows are in doubt when an answer is lost, and a rerun adds none twice', async () => {
    const sound = commandsOf(products);
    const losingAnswers: RowCommands = {
      ...sound,
      async load(load) {
        await sound.load?.(load);
        throw new NetworkError('No connection.');
      },
    };
    const { addedCount, stop } = (await importInto(products, losingAnswers, file)).outcome;
    expect(addedCount).toBe(0);
    expect(stop && describeStop(stop, String)).toContain(
      'line 2. The server did not answer for 10000, which may be stored. Not stored: 5.',
    );

    expect((await importFile(products, file)).outcome.addedCount).toBe(5);
    expect(await storedCount()).toBe(10_005);
  });
});
