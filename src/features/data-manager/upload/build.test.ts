import { beforeEach, describe, expect, it } from 'vitest';
import {
  CancelledError,
  ChunkedLoad,
  commands,
  NetworkError,
  type Client,
} from '../../../client/index.ts';
import { findKey, profileColumns } from '../../../files/profile-columns.ts';
import { read, sheetOf } from '../../../files/testing/reading.ts';
import { toText } from '../../../protocol/json.ts';
import { add } from '../../../server/testing/fixtures.ts';
import { serverForTests, type TestPartition } from '../../../server/testing/test-server.ts';
import { collectionTable, fetchCollection } from '../../../tables/collections.ts';
import { importInto } from '../../../tables/import/testing/importing.ts';
import { rowCommands } from '../../../tables/row-commands.ts';
import { mainDraft } from '../../../tables/schemas.ts';
import { findGaps } from '../conversions/gaps.ts';
import { fetchEntries } from '../entries.ts';
import { newAttempt, undoAttempt } from './attempt.ts';
import { buildDatamart } from './build.ts';
import { readingOf } from './plan.ts';
import { proposePlan } from './propose.ts';
import { fetchSurroundings } from './surroundings.ts';

const server = serverForTests();
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  admin = partition.admin;
});

type Drop = 'request' | 'answer' | null;

/** A client whose connection drops where `dropOf` says. It never retries by itself. */
async function unreliable(dropOf: (path: string) => Drop) {
  const arrived: string[] = [];
  const client = await server.signIn(partition.name, 'admin', {
    retries: 0,
    async fetch(url, init) {
      const path = new Request(url).url.split(`/${partition.name}/`)[1] ?? '';
      const drop = dropOf(path);
      if (drop === 'request') throw new TypeError('fetch failed');
      const reply = await fetch(url, init);
      arrived.push(path);
      if (drop === 'answer') throw new TypeError('fetch failed');
      return reply;
    },
  });
  const chunks = () =>
    arrived.filter((path) => path.startsWith('datamart.loaddata')).map((it) => it.split('/')[3]);
  return { client, chunks };
}

async function figures(datamart: string, ...projections: string[]) {
  const query = {
    datamart,
    projections: Object.fromEntries(projections.map((it, at) => [`c${at}`, it])),
    sortBy: ['c0'],
  };
  const { rows } = await admin.call(commands.analytics.query, { body: { data: { query } } });
  return rows.map((row) => projections.map((_, at) => toText(row[`c${at}`])).join(' '));
}

async function importFile(source: string, ...lines: string[]) {
  const table = collectionTable(await fetchCollection(admin, source));
  return importInto(table, rowCommands(admin, table.address), lines.join('\n'));
}

describe('a chunked load', () => {
  const header = ['UomFrom', 'UomTo', 'UomConversionFactor'];
  const rows = [1, 2, 3, 4, 5].map((number) => [`U${number}`, 'EA', number]);
  const options = { source: 'uom', resourceId: 'units', chunkRows: 2, retryDelayMs: 0 };
  const buffered = async () => (await fetchCollection(admin, 'DMDS.uom')).bufferedRows;
  beforeEach(async () => {
    await mainDraft(admin);
  });

  it.each(['request', 'answer'] as const)(
    'sends each chunk once though a %s is lost',
    async (lost) => {
      const drops: Drop[] = [null, lost];
      const { client, chunks } = await unreliable((path) =>
        path.startsWith('datamart.loaddata') ? (drops.shift() ?? null) : null,
      );
      const counts: number[] = [];
      const onProgress = (count: number) => counts.push(count);
      await new ChunkedLoad(client, { ...options, onProgress }).send(header, rows);
      expect([chunks(), counts, await buffered()]).toEqual([['1', '2', '3'], [2, 4, 5], 5]);
    },
  );

  it('carries on in a new client, and sends a chunk again only if it differs', async () => {
    const first = await unreliable((path) => (path.includes('/units/3/') ? 'request' : null));
    await expect(new ChunkedLoad(first.client, options).send(header, rows)).rejects.toThrow(
      NetworkError,
    );
    expect(await buffered()).toBe(4);

    const second = await unreliable(() => null);
    await new ChunkedLoad(second.client, options).send(header, rows.with(0, ['U1', 'EA', 100]));
    expect(second.chunks()).toEqual(['1', '3']);
    await admin.call(commands.analytics.flush, { params: { collection: 'DMDS.uom' } });
    expect(await figures('DMDS.uom', 'COUNT(*)', 'SUM(UomConversionFactor)')).toEqual(['5 114']);
  });
});

describe('a datamart from a file', () => {
  const INVOICES = [
    'Invoice,Line,Date,SKU,Qty,Unit,Unit price,Currency',
    '1,1,2031-03-31,00731,10,EA,2.50,EUR',
    '1,2,2031-03-31,12E4,1,EA,40.00,EUR',
    '2,1,2031-04-01,00731,2,BOX,50.00,USD',
  ];

  async function prepared(lines: string[]) {
    const sheet = sheetOf(lines.join('\n'));
    const session = { client: admin, user: { roleNames: ['ADMIN'] } };
    const plan = await proposePlan(profileColumns(sheet), {
      ...(await fetchSurroundings(session, 'invoices.csv')),
      findKey: async (candidates) => findKey(sheet, candidates),
    });
    const { target, byIndex } = readingOf(plan);
    const { rows } = read(lines.join('\n'), target, { byIndex });
    const attempt = await newAttempt(admin, plan.label, '');
    return { plan, rows, attempt, signal: new AbortController().signal, onProgress() {} };
  }

  const ownEntries = async () =>
    (await fetchEntries(admin))
      .map(({ reference }) => reference)
      .filter((name) => /\.[A-Z]/.test(name));

  it('is finished by trying again after each lost answer, and says what it cannot convert', async () => {
    await add(admin, 'P', { sku: '00731', label: 'Axle' });
    const build = await prepared(INVOICES);
    const lost = [/saveschema/, /saveschema/, /newschema/, /saveschema/, /flush/, /reload/];
    const { client } = await unreliable((path) =>
      lost[0]?.test(path) && lost.shift() ? 'answer' : null,
    );
    while (lost.length > 0)
      await expect(buildDatamart(client, build)).rejects.toThrow(NetworkError);
    expect(await buildDatamart(client, build)).toEqual({
      name: 'Invoices',
      rowCount: 3,
      rejections: [],
    });
    expect(await ownEntries()).toEqual(['DM.Invoices', 'DMDS.Invoices', 'DMDS.Product']);

    const datamart = await fetchCollection(admin, 'DM.Invoices');
    expect(await findGaps(admin, datamart, null)).toMatchObject([
      { kind: 'rate', from: 'USD', to: 'EUR', firstDay: '2031-04-01' },
      { kind: 'factor', from: 'BOX', to: 'EA' },
    ]);
    await importFile('DMDS.ccy', 'From,To,Valid from,Rate', 'EUR,USD,2031-01-01,1.25');
    await importFile('DMDS.uom', 'From,To,Factor', 'BOX,EA,12');
    expect(await findGaps(admin, datamart, null)).toEqual([]);
    expect(
      await figures('DM.Invoices', 'ProductId', 'ProductName', 'SUM(Qty)', 'SUM(UnitPrice)'),
    ).toEqual(['00731 Axle 34 105', '12E4  1 40']);
  });

  it('keeps identical lines where it has no key, and takes the same file again unchanged', async () => {
    const lines = ['Region,Amount (EUR)', 'North,5', 'North,5'];
    await buildDatamart(admin, await prepared(lines));
    const { plan } = await importFile('DMDS.Invoices', ...lines, 'South,7');
    expect(plan).toMatchObject({ newCount: 1, unchangedCount: 2 });
    await rowCommands(admin, { typeCode: 'DMDS', part: 'Invoices' }).add?.({ AmountEUR: 1 });
    expect(await figures('DMDS.Invoices', 'COUNT(*)', 'SUM(AmountEUR)')).toEqual(['4 18']);
  });

  it('can be cancelled and taken away again', async () => {
    const build = await prepared(['Region,Amount (EUR)', 'North,5']);
    const controller = new AbortController();
    const onProgress = ({ step }: { step: string }) => step === 'load' && controller.abort();
    const cancelled = buildDatamart(admin, { ...build, signal: controller.signal, onProgress });
    await expect(cancelled).rejects.toThrow(CancelledError);
    expect(await ownEntries()).toEqual(['DM.Invoices', 'DMDS.Invoices']);
    await undoAttempt(admin, build.attempt);
    expect(await ownEntries()).toEqual([]);
  });
});
