/** Saving a paste of one cell in each of 10,000 rows, beside one bare UPDATE of as many products. */
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import {
  allOf,
  commands,
  Decimal,
  fetchOf,
  idOf,
  priceGridSchema,
  toDecimal,
  where,
  type Client,
} from '../src/client/index.ts';
import type { Database } from '../src/server/db/database.ts';
import { rowCommands } from '../src/tables/row-commands.ts';
import type { TableAddress } from '../src/tables/table.ts';
import { ENGINES, withServerAndBare } from './support/seeded-server.ts';
import { compare, verdict } from './support/timing.ts';

const CELLS = 10_000;
const ROUNDS = 3;
const TARGET_MS = 5000;
const COSTS: TableAddress = { typeCode: 'PX', part: 'ProductCost' };
const SKUS = Array.from(
  { length: CELLS },
  (_, index) => `BX-${String(index + 1).padStart(7, '0')}`,
);

async function addCosts(client: Client): Promise<void> {
  const header = ['sku', 'attribute1', 'attribute2', 'attribute3'];
  const data = SKUS.map((sku) => [sku, '2020-01-01', '12.50', 'EUR']);
  await rowCommands(client, COSTS).load?.({ header, data, joinFields: [] });
}

async function addMatrix(client: Client): Promise<TableAddress> {
  const header = { uniqueName: 'Pasted', type: 'MATRIX', valueType: 'MATRIX2' };
  const table = await client.call(commands.lookupTables.add, { body: { data: header } });
  const address = { typeCode: 'MLTV2', part: String(idOf(table)) };
  const data = SKUS.map((sku) => [sku, 'Europe']);
  await rowCommands(client, address).load?.({ header: ['key1', 'key2'], data, joinFields: [] });
  return address;
}

async function addPricedGrid(client: Client): Promise<TableAddress> {
  const data = { label: 'Pasted', configuration: { resultElementName: 'Price' } };
  const gridId = idOf(await client.call(commands.priceGrids.create, { body: { data } }));
  const body = { data: { filterCriteria: where.text('sku', 'startsWith', 'BX-') } };
  await client.call(commands.priceGrids.addItems, { params: { listId: gridId }, body });
  for (;;) {
    const { rows } = await client.call(fetchOf('PG', priceGridSchema), { params: { id: gridId } });
    if (rows[0]?.status === 'READY') return { typeCode: 'PGI', part: String(gridId) };
    if (rows[0]?.status === 'ERROR') throw new Error('The grid could not be priced.');
    await sleep(500);
  }
}

async function measure(
  client: Client,
  bare: Database,
  address: TableAddress,
  field: string,
): Promise<object> {
  const table = rowCommands(client, address);
  const { rows } = await table.fetch({ data: allOf(), endRow: CELLS });
  if (rows.length !== CELLS) throw new Error(`${address.typeCode} has only ${rows.length} rows.`);

  async function saveCell(index: number, round: number): Promise<void> {
    const { typedId, version, [field]: old } = rows[index];
    const value = new Decimal(BigInt(100_000 + index + round), 2);
    const saved = await table.update({
      data: { typedId, [field]: value },
      oldValues: { typedId, version, [field]: old },
    });
    if (!saved || !toDecimal(saved[field])?.equals(value))
      throw new Error(`${typedId} was not saved.`);
    rows[index] = saved;
  }
  const bareUpdate = sql`
    update products set attributes = attributes || jsonb_build_object('attribute7', id + version),
      version = version + 1
    where id <= ${CELLS}`;

  const { subjectMs, baselineMs } = await compare(
    ROUNDS,
    (round) => Promise.all(rows.map((_, index) => saveCell(index, round))),
    () => bareUpdate.execute(bare),
  );
  return {
    table: address.typeCode,
    'saved ms': subjectMs,
    'bare UPDATE ms': baselineMs,
    ...verdict(subjectMs, TARGET_MS),
  };
}

export async function run(): Promise<void> {
  for (const engine of ENGINES) {
    const results = await withServerAndBare(2000 + CELLS, engine, async (client, bare) => {
      await addCosts(client);
      return [
        await measure(client, bare, { typeCode: 'P' }, 'attribute7'),
        await measure(client, bare, COSTS, 'attribute2'),
        await measure(client, bare, await addMatrix(client), 'attribute1'),
        await measure(client, bare, await addPricedGrid(client), 'manualResultPrice'),
      ];
    });
    console.log(`Saving 10,000 pasted cells, ${engine}, median of ${ROUNDS} rounds`);
    console.table(results);
  }
}
