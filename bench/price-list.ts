/** A new price list from the request to READY, beside one bare INSERT of its rows, while someone pages a grid. */
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { commands, idOf, stringifyJson, type ListItem } from '../src/client/index.ts';
import { toText } from '../src/protocol/json.ts';
import { attributeNames } from '../src/protocol/master-types.ts';
import { isCalculating } from '../src/protocol/shapes/list.ts';
import type { Database } from '../src/server/db/database.ts';
import { fetchRows } from '../src/server/testing/fixtures.ts';
import { startPriceList, type TestList } from '../src/server/testing/lists.ts';
import { collectRows } from '../src/tables/collect-rows.ts';
import { CONFIGURATION, prepareLogic } from './support/list-logic.ts';
import {
  ENGINES,
  openSeededDatabase,
  startSeededServer,
  type Engine,
  type SeededServer,
} from './support/seeded-server.ts';
import { median, timeMs, verdict } from './support/timing.ts';

const [SMALL, LARGE] = [100_000, 1_000_000];
const ROUNDS = 3;
const PAUSE_MS = 250;

interface Calculation {
  list: TestList;
  ms: number;
  pageTimes: number[];
  peakMb: number;
}

function residentMb(pid: number | undefined): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
}

async function calculate({ client, pid }: SeededServer, itemCount: number): Promise<Calculation> {
  const [grid] = await fetchRows(client, 'PG');
  const page = { params: { listId: idOf(grid) }, body: { endRow: 100, sortBy: ['-resultPrice'] } };
  const pageTimes: number[] = [];
  let peakMb = 0;

  const start = performance.now();
  const list = await startPriceList(client, { configuration: CONFIGURATION, errorMode: 'ABORT' });
  let header = await list.header();
  while (isCalculating(header)) {
    pageTimes.push(await timeMs(() => client.call(commands.priceGrids.fetchItems, page)));
    peakMb = Math.max(peakMb, residentMb(pid));
    await sleep(PAUSE_MS);
    header = await list.header();
  }
  if (header.status !== 'READY' || header.numberOfItems !== itemCount) {
    throw new Error(`The list ended as ${stringifyJson(header)}`);
  }
  return { list, ms: performance.now() - start, pageTimes, peakMb };
}

/** The columns are prepared beforehand, so that the baseline is the database's work alone. */
function prepareInsert(bare: Database, items: ListItem[]): () => Promise<unknown> {
  const [skus, labels, units, currencies, prices] = [
    'sku',
    'label',
    'unitOfMeasure',
    'currency',
    'resultPrice',
  ].map((field) => items.map((item) => toText(item[field]) || null));
  const attributes = items.map((item) =>
    stringifyJson(Object.fromEntries(attributeNames(10).map((name) => [name, item[name]]))),
  );
  return () =>
    sql`
      with list as (
        insert into lists (partition_id, type_code, label, configuration, error_mode)
        values (1, 'PL', 'Bare', '{}', 'ABORT') returning id)
      insert into list_items (partition_id, list_id, is_calculated, sku, label, unit_of_measure, currency,
        result_price, attributes, calculated_price)
      select 1, (select id from list), true, i.*, i.price
      from unnest(${skus}::text[], ${labels}::text[], ${units}::text[], ${currencies}::text[],
        ${prices}::text[]::numeric[], ${attributes}::text[]::jsonb[]) as i(a, b, c, d, price, e)
    `.execute(bare);
}

function pagesMeanwhile(calculations: Calculation[]): object {
  const times = calculations.flatMap(({ pageTimes }) => pageTimes).toSorted((a, b) => a - b);
  return {
    'page p95 ms': Math.round(times[Math.floor(times.length * 0.95)]),
    'peak MB': Math.round(Math.max(...calculations.map(({ peakMb }) => peakMb))),
  };
}

async function withProducts<Result>(
  count: number,
  engine: Engine,
  work: (server: SeededServer) => Promise<Result>,
): Promise<Result> {
  const server = await startSeededServer(count, engine);
  try {
    await prepareLogic(server.client, count);
    return await work(server);
  } finally {
    await server.stop();
  }
}

async function measureSmall(
  server: SeededServer,
  bare: Database,
): Promise<{ ms: number; more: object }> {
  const calculations: Calculation[] = [];
  const bareTimes: number[] = [];
  let insert: (() => Promise<unknown>) | undefined;
  for (let round = 0; round < ROUNDS; round += 1) {
    const calculation = await calculate(server, SMALL);
    const request = { params: calculation.list.params, pageSize: 10_000 };
    insert ??= prepareInsert(
      bare,
      await collectRows(server.client.pages(commands.priceLists.fetchItems, request)),
    );
    calculations.push(calculation);
    bareTimes.push(await timeMs(insert));
  }
  const [ms, bareMs] = [calculations.map((each) => each.ms), bareTimes].map((times) =>
    Math.round(median(times)),
  );
  const againMs = Math.round(await timeMs(calculations[0].list.recalculate));
  const more = {
    'bare INSERT ms': bareMs,
    ...verdict(ms, 4 * bareMs),
    ...pagesMeanwhile(calculations),
    'recalculated ms': againMs,
  };
  return { ms, more };
}

export async function run(): Promise<void> {
  for (const engine of ENGINES) {
    const small = await withProducts(SMALL, engine, async (server) => {
      const bare = await openSeededDatabase(SMALL, engine);
      return measureSmall(server, bare.db).finally(bare.close);
    });
    console.log(`A price list of 100,000 items, median of ${ROUNDS} rounds`);
    console.table([{ engine, ms: small.ms, ...small.more }]);

    const large = await withProducts(LARGE, engine, (server) => calculate(server, LARGE));
    const ms = Math.round(large.ms);
    console.log('A price list of 1,000,000 items, one run');
    console.table([{ engine, ms, ...verdict(ms, 12 * small.ms), ...pagesMeanwhile([large]) }]);
  }
}
