import { beforeEach, describe, expect, it } from 'vitest';
import { NetworkError, where, type Client, type Scalar } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { add, fetchRows, load, pluck, update } from '../../server/testing/fixtures.ts';
import { serverForTests } from '../../server/testing/test-server.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Change } from './edit.ts';
import { Edits } from './edits.ts';

const server = serverForTests();
const PRICE = 'attribute1';

let colleague: Client;
let edits: Edits;
let network: 'up' | 'down' | 'losing answers';

beforeEach(async () => {
  const partition = await server.newPartition();
  colleague = partition.admin;
  await add(colleague, 'PAM', { fieldName: PRICE, label: 'Price', fieldType: 3 });
  await load(
    colleague,
    'P',
    ['sku', 'label', PRICE],
    [
      ['A', 'Axle', 60],
      ['B', 'Bolt', 70],
    ],
  );

  const table = rowCommands(await partition.addUser('analyst', ['PB_PRODUCTS']), { typeCode: 'P' });
  network = 'up';
  edits = new Edits({
    fetch: table.fetch,
    async update(request) {
      const row = network === 'down' ? null : await table.update(request);
      if (network !== 'up') throw new NetworkError('No connection.');
      return row;
    },
  });
});

async function rowOf(sku: string) {
  const [row] = await fetchRows(colleague, 'P', where.equals('sku', sku));
  if (!row) throw new Error(`There is no ${sku}.`);
  return row;
}

/** As if the user looked at the stored row now and typed. */
async function change(sku: string, value: Scalar, field = PRICE): Promise<Change> {
  const row = await rowOf(sku);
  const before = field === PRICE ? Number(row[field]) : toText(row[field]);
  return { rowId: row.typedId, rowName: sku, field, version: row.version, before, value };
}

async function colleagueSets(sku: string, value: Scalar, field = PRICE) {
  await update(colleague, 'P', await rowOf(sku), { [field]: value });
}

async function stored(field = PRICE) {
  await edits.settled();
  return pluck(await fetchRows(colleague, 'P', undefined, ['sku']), field);
}

function outcomes() {
  return edits.summary.unsaved.map(({ rowName, field, outcome }) => ({
    rowName,
    field,
    ...outcome,
  }));
}

it('fails exactly the cells that the server refuses', async () => {
  edits.apply([await change('A', 'n/a'), await change('A', 'Arm', 'label'), await change('B', 71)]);
  expect([await stored(), await stored('label')]).toEqual([
    ['60', '71'],
    ['Arm', 'Bolt'],
  ]);
  expect(outcomes()).toEqual([
    { rowName: 'A', field: PRICE, status: 'failed', reason: 'Price: "n/a" is not a number.' },
  ]);
});

it("goes on after a colleague's change to another field, and stops at one to the same", async () => {
  const changes = [await change('A', 58), await change('B', 71)];
  await colleagueSets('A', 62);
  await colleagueSets('B', 'Big bolt', 'label');
  edits.apply(changes);
  expect(await stored()).toEqual(['62', '71']);
  expect(outcomes()).toMatchObject([{ rowName: 'A', status: 'conflict', stored: 62 }]);

  edits.retry(edits.summary.unsaved);
  expect(await stored()).toEqual(['58', '71']);
  edits.undo();
  expect(await stored()).toEqual(['62', '71']);
});

describe('undo', () => {
  it('takes back a paste as one step, and redo repeats it', async () => {
    edits.apply([await change('A', 1), await change('B', 2)]);
    await edits.settled();
    edits.apply([await change('A', 3)]);
    expect(await stored()).toEqual(['3', '2']);
    edits.undo();
    edits.undo();
    expect(await stored()).toEqual(['60', '70']);
    edits.redo();
    expect(await stored()).toEqual(['1', '2']);
    expect(edits.summary).toMatchObject({ unsaved: [], canUndo: true, canRedo: true });
  });

  it("leaves a colleague's later edit, and so does redo", async () => {
    edits.apply([await change('A', 1), await change('B', 2)]);
    await edits.settled();
    await colleagueSets('A', 9);
    edits.undo();
    expect(await stored()).toEqual(['9', '70']);
    expect(outcomes()).toMatchObject([{ rowName: 'A', status: 'conflict', stored: 9 }]);

    await colleagueSets('B', 8);
    edits.redo();
    expect(await stored()).toEqual(['9', '8']);
  });

  it('withdraws a failed edit without writing', async () => {
    edits.apply([await change('A', 'n/a')]);
    await edits.settled();
    edits.undo();
    await edits.settled();
    expect([outcomes(), (await rowOf('A')).version]).toEqual([[], 0]);
  });
});

describe('without a connection', () => {
  it('edits wait, and the last value of each cell is sent later', async () => {
    network = 'down';
    edits.apply([await change('A', 1), await change('B', 2)]);
    edits.apply([await change('A', 3)]);
    expect(await stored()).toEqual(['60', '70']);
    expect(outcomes()).toMatchObject([{ status: 'waiting' }, { status: 'waiting' }]);

    network = 'up';
    edits.sendSoon();
    expect([await stored(), outcomes()]).toEqual([['3', '2'], []]);
  });

  it('an edit whose answer was lost is no conflict with the next', async () => {
    const [first, second, other] = [
      await change('A', 1),
      await change('A', 3),
      await change('B', 2),
    ];
    network = 'losing answers';
    edits.apply([first, other]);
    expect(await stored()).toEqual(['1', '2']);

    network = 'up';
    edits.apply([second]);
    expect([await stored(), outcomes()]).toEqual([['3', '2'], []]);
  });
});
