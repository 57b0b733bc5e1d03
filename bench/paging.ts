/** Pages of a million products through the client, beside the plain SQL for the same rows. */
import { sql } from 'kysely';
import { allOf, anyOf, where, type Client, type Criteria } from '../src/client/index.ts';
import type { Database } from '../src/server/db/database.ts';
import { rowCommands } from '../src/tables/row-commands.ts';
import { ENGINES, withServerAndBare } from './support/seeded-server.ts';
import { compare, verdict } from './support/timing.ts';

const PRODUCTS = 1_000_000;
const ROUNDS = 5;

interface Case {
  name: string;
  filter?: { criteria: Criteria; sql: string };
  sort?: { sortBy: string[]; sql: string };
  startRow?: number;
  rows?: number;
  counted?: boolean;
}

const PUMPS = {
  criteria: where.equals('attribute1', 'Pumps'),
  sql: `attributes ->> 'attribute1' = 'Pumps'`,
};
const COSTLY = {
  criteria: where.compare('ProductCost__attribute2', 'greaterThan', 500),
  sql: `sku in (select sku from product_extensions
    where partition_id = 1 and name = 'ProductCost' and (attributes -> 'attribute2')::numeric > 500)`,
};
const BY_NAME = { sortBy: ['label'], sql: 'label collate "und-x-icu", id' };

function search(text: string): Case['filter'] {
  return {
    criteria: anyOf(where.text('sku', 'iContains', text), where.text('label', 'iContains', text)),
    sql: `(sku ilike '%${text}%' or label ilike '%${text}%')`,
  };
}

const CASES: Case[] = [
  { name: 'filtered, sorted', filter: PUMPS, sort: BY_NAME },
  { name: 'filtered, sorted, counted', filter: PUMPS, sort: BY_NAME, counted: true },
  { name: 'first page, counted', counted: true },
  { name: 'middle page', startRow: PRODUCTS / 2 },
  { name: 'middle page, sorted', sort: BY_NAME, startRow: PRODUCTS / 2 },
  { name: 'last page', startRow: PRODUCTS - 100 },
  { name: 'last page, sorted', sort: BY_NAME, startRow: PRODUCTS - 100 },
  { name: 'search, 10 hits, counted', filter: search('bx-077777'), counted: true },
  { name: 'search, many hits, counted', filter: search('flow'), counted: true },
  { name: 'by an extension, sorted', filter: COSTLY, sort: BY_NAME },
  {
    name: '5,000 rows after an id',
    filter: { criteria: where.compare('id', 'greaterThan', 900_000), sql: 'id > 900000' },
    sort: { sortBy: ['id'], sql: 'id' },
    rows: 5000,
  },
];

async function measure(client: Client, bare: Database, test: Case): Promise<object> {
  const { filter, sort, startRow = 0, rows = 100, counted = false } = test;
  const source = `from products where partition_id = 1 and ${filter?.sql ?? 'true'}`;
  const query = {
    data: allOf(filter?.criteria),
    sortBy: sort?.sortBy,
    startRow,
    endRow: startRow + rows,
  };
  const answers = new Set<string>();

  async function overHttp(): Promise<void> {
    const page = await rowCommands(client, { typeCode: 'P' }).fetch({
      ...query,
      noCount: !counted,
    });
    answers.add(JSON.stringify([page.totalRows, page.rows.map(({ sku }) => sku)]));
  }
  async function bareSql(): Promise<void> {
    const order = `order by ${sort?.sql ?? 'id'} limit ${rows} offset ${startRow}`;
    const page = await sql.raw<{ sku: string }>(`select * ${source} ${order}`).execute(bare);
    const total = counted
      ? await sql.raw<{ count: number }>(`select count(*) ${source}`).execute(bare)
      : null;
    answers.add(JSON.stringify([total?.rows[0]?.count ?? null, page.rows.map(({ sku }) => sku)]));
  }

  const { subjectMs, baselineMs } = await compare(ROUNDS, overHttp, bareSql);
  if (answers.size !== 1) throw new Error(`The two ways gave different rows for "${test.name}".`);
  return {
    page: test.name,
    'HTTP ms': subjectMs,
    'bare SQL ms': baselineMs,
    ...verdict(subjectMs, 1.5 * baselineMs + 15),
  };
}

export async function run(): Promise<void> {
  for (const engine of ENGINES) {
    const results = await withServerAndBare(PRODUCTS, engine, async (client, bare) => {
      const measured: object[] = [];
      for (const test of CASES) measured.push(await measure(client, bare, test));
      return measured;
    });
    console.log(`Pages of 1,000,000 products, ${engine}, median of ${ROUNDS} rounds`);
    console.table(results);
  }
}
