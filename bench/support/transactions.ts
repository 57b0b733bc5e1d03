import { setTimeout as sleep } from 'node:timers/promises';
/** The sample company with a million invoice lines, loaded and refreshed through the API. */
import { commands, fetchOf, rowSchema, type Client, type Json } from '../../src/client/index.ts';
import { today } from '../../src/protocol/dates.ts';
import { generateProducts } from '../../src/server/demo/catalogue.ts';
import { generateInvoiceLines, INVOICE_HEADER } from '../../src/server/demo/invoices.ts';
import { seededRandom } from '../../src/server/demo/random.ts';
import { SALES_DATAMART } from '../../src/server/demo/sales-datamart.ts';
import type { Seed } from './seeded-server.ts';
import { timeMs } from './timing.ts';

export const TRANSACTIONS = 1_000_000;
const CHUNK_ROWS = 20_000;
const { analytics } = commands;

async function upload(client: Client): Promise<void> {
  const params = { collection: 'DMDS.Invoices' };
  const random = seededRandom(1);
  const { rows: customers } = await client.call(fetchOf('C', rowSchema));
  const parties = { customers, products: generateProducts(random) };
  await client.call(analytics.truncate, { params });

  let data: Json[][] = [];
  for (const line of generateInvoiceLines(random, parties, TRANSACTIONS)) {
    if (data.push(line) < CHUNK_ROWS) continue;
    const body = { data: { header: INVOICE_HEADER, data, options: { direct2ds: true } } };
    await client.call(analytics.load, { params, body });
    data = [];
  }
}

async function refresh(client: Client): Promise<void> {
  const params = { collection: 'DM.Sales' };
  await client.call(analytics.reload, { params });
  for (;;) {
    const [{ status, calculationMessages }] = await client.call(analytics.status, {
      params,
      timeoutMs: 300_000,
    });
    if (status === 'READY') return;
    if (status === 'ERROR') throw new Error(calculationMessages.join(' '));
    await sleep(1000);
  }
}

export const transactions: Seed = {
  name: 'transactions',
  // The lines end yesterday, and the dashboards look back from today.
  recipe: JSON.stringify([TRANSACTIONS, SALES_DATAMART, today()]),
  async throughApi(client) {
    const seconds = async (work: typeof upload) =>
      Math.round((await timeMs(() => work(client))) / 1000);
    console.log(`Making ${TRANSACTIONS} transactions, one run`);
    console.table([
      {
        'generate, upload and flush, s': await seconds(upload),
        'refresh, s': await seconds(refresh),
      },
    ]);
  },
};
