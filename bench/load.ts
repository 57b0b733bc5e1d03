/** An import from the bytes of a CSV file to the last stored row, beside one bare INSERT of the same rows into the same table. */
import { sql } from 'kysely';
import { Decimal, stringifyJson, where, type Client, type Scalar } from '../src/client/index.ts';
import { readRows } from '../src/files/read-rows.ts';
import { readSheet } from '../src/files/read-sheet.ts';
import { PRODUCTS } from '../src/protocol/master-types.ts';
import type { Database } from '../src/server/db/database.ts';
import { planImport } from '../src/tables/import/plan.ts';
import { runImport } from '../src/tables/import/run.ts';
import { targetOf } from '../src/tables/import/target.ts';
import { loadMasterTables } from '../src/tables/master-tables.ts';
import { rowCommands } from '../src/tables/row-commands.ts';
import { ENGINES, withServerAndBare } from './support/seeded-server.ts';
import { compare, timeMs, verdict } from './support/timing.ts';

const ROWS = 100_000;
const ROUNDS = 3;
const HEADER = [
  'sku',
  'label',
  'unitOfMeasure',
  'currency',
  'attribute1',
  'attribute5',
  'attribute7',
];

function sampleRows(round: number): Scalar[][] {
  return Array.from({ length: ROWS }, (_, index) => [
    `IM${round}-${100_000 + index}`,
    `Ball valve ${((index * 7919) % 100_003).toString(36)}`,
    'EA',
    'EUR',
    'Valves',
    `DN${15 + (index % 136)}`,
    new Decimal(BigInt((index * 31) % 100_000), 2),
  ]);
}

function csvOf(rows: Scalar[][]): Uint8Array {
  return new TextEncoder().encode([HEADER, ...rows].map((row) => row.join(',')).join('\r\n'));
}

async function importFile(client: Client, bytes: Uint8Array): Promise<void> {
  const { main: table } = await loadMasterTables(client, PRODUCTS);
  const commands = rowCommands(client, table.address);
  const reading = readRows(readSheet(bytes), targetOf(table));
  const outcome = await runImport(table, commands, await planImport(table, commands, reading));
  const stored = outcome.addedCount + outcome.changedCount;
  if (stored !== ROWS) throw new Error(`Only ${stored} rows were imported.`);
}

/** The columns are prepared beforehand, so that the baseline is the database's work alone. */
function prepareInsert(bare: Database, rows: Scalar[][]): () => Promise<unknown> {
  const [skus, labels, units, currencies] = [0, 1, 2, 3].map((index) =>
    rows.map((row) => row[index]),
  );
  const attributes = rows.map((row) =>
    stringifyJson({ attribute1: row[4], attribute5: row[5], attribute7: row[6] }),
  );
  return () =>
    sql`
      insert into products (partition_id, sku, label, unit_of_measure, currency, attributes)
      select 1, * from unnest(${skus}::text[], ${labels}::text[], ${units}::text[],
        ${currencies}::text[], ${attributes}::text[]::jsonb[])
    `.execute(bare);
}

async function measure(client: Client, bare: Database): Promise<object> {
  const samples = Array.from({ length: ROUNDS }, (_, round) => sampleRows(round));
  const files = samples.map(csvOf);
  const inserts = samples.map((rows) => prepareInsert(bare, rows));
  const { subjectMs, baselineMs } = await compare(
    ROUNDS,
    (round) => importFile(client, files[round]),
    (round) => inserts[round](),
  );
  const changed = csvOf(samples[0].map((row) => row.with(3, 'USD')));
  const againMs = await timeMs(() => importFile(client, changed));

  const imported = { data: where.text('sku', 'startsWith', 'IM'), endRow: 0 };
  const { totalRows } = await rowCommands(client, { typeCode: 'P' }).fetch(imported);
  if (totalRows !== ROWS * ROUNDS) throw new Error(`${totalRows} rows were stored.`);
  return {
    'import ms': subjectMs,
    'bare INSERT ms': baselineMs,
    ...verdict(subjectMs, 3 * baselineMs),
    'again, all changed, ms': Math.round(againMs),
  };
}

export async function run(): Promise<void> {
  const results: object[] = [];
  for (const engine of ENGINES) {
    results.push({ engine, ...(await withServerAndBare(2000, engine, measure)) });
  }
  console.log(`Importing 100,000 products, median of ${ROUNDS} rounds`);
  console.table(results);
}
