import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { commands, ForbiddenError, where } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { CHUNK_SIZE } from '../calculation/pipeline.ts';
import { addFieldSet } from '../testing/field-sets.ts';
import { add, fetchRows, load, pluck, setExtensions, update } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const allowedHosts: string[] = [];
const server = serverForTests({ allowedHosts });
const DOUBLE = { attribute2: "api.product('Cost') * 2" };

async function setUp(costs: (number | null)[] = [1, 2, 3]) {
  const partition = await server.newPartition();
  const { admin } = partition;
  await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Cost', fieldType: 1 });
  await add(admin, 'PAM', {
    fieldName: 'attribute2',
    label: 'Floor',
    fieldType: 1,
    readOnly: true,
  });
  const rows = costs.map((cost, index) => [`P${index + 1}`, cost]);
  await load(admin, 'P', ['sku', 'attribute1'], rows);
  return { ...partition, products: () => fetchRows(admin, 'P', {}, ['id']) };
}

/** Code that holds a run up after it has read its rows, by a call to a server of the test's own. */
async function gate() {
  const listener = createServer((_, response) => void opened.then(() => response.end('{}')));
  const opened = once(listener, 'open');
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => listener.close().closeAllConnections());
  const address = listener.address();
  const host = `127.0.0.1:${typeof address === 'object' && address?.port}`;
  allowedHosts.push(host);
  return {
    code: `api.httpCall('http://${host}/', '');`,
    reached: once(listener, 'request'),
    open: () => listener.emit('open'),
  };
}

describe('a run', () => {
  it('writes to the rows that the filter matches, and leaves unchanged ones at their version', async () => {
    const { admin, products } = await setUp();
    const filterCriteria = where.compare('attribute1', 'greaterThan', 1);
    const fieldSet = await addFieldSet(admin, 'Floors', DOUBLE, { filterCriteria });
    expect((await fieldSet.finished()).status).toBe('DRAFT');
    expect(await fieldSet.run()).toMatchObject({ status: 'READY', lastResult: { changed: 2 } });
    expect((await fieldSet.run()).lastResult).toMatchObject({ changed: 0, unchanged: 2 });
    expect(pluck(await products(), 'attribute2')).toEqual(['', '4', '6']);
    expect(pluck(await products(), 'version')).toEqual(['0', '1', '1']);
  });

  it('gives the logic the row, its inputs, and its product or customer', async () => {
    const { admin } = await setUp();
    const businessKey = ['sku', 'attribute1'];
    await setExtensions(admin, { Plants: { numberOfAttributes: 3, businessKey } });
    await load(admin, 'PX', ['name', ...businessKey], [['Plants', 'P2', 'North']]);
    await load(
      admin,
      'C',
      ['customerId', 'name'],
      [
        ['C1', 'First'],
        ['C2', 'Second'],
      ],
    );
    const plants = await addFieldSet(
      admin,
      'Plants',
      { attribute2: `"\${api.currentItem().attribute1} \${api.product('Cost') * input.Factor}"` },
      { sourceTypeCode: 'PX3', extensionName: 'Plants', inputs: [{ name: 'Factor', value: 5 }] },
    );
    const customers = await addFieldSet(
      admin,
      'Names',
      { attribute1: "api.customer('name') + api.getBatchInfo()[1][0] + api.contextType()" },
      { sourceTypeCode: 'C' },
    );
    await Promise.all([plants.run(), customers.run()]);
    expect(pluck(await fetchRows(admin, 'PX'), 'attribute2')).toEqual(['North 10']);
    expect(pluck(await fetchRows(admin, 'C'), 'attribute1')).toEqual(['FirstC2CFS', 'SecondC2CFS']);
  });

  it('names the first failing rows, counts the rest and stores the others', async () => {
    const { admin, products } = await setUp([1, 2, 3, ...Array<null>(21).fill(null)]);
    const fieldSet = await addFieldSet(admin, 'Floors', {
      attribute2: `if (api.product('sku') == 'P3') api.abortCalculation()
        if (api.product('Cost') == null) api.throwException('No cost')
        api.product('Cost') == 1 ? 'n/a' : api.product('attribute1') == 3 ? null : 4`,
    });
    const { status, lastResult, calculationMessages } = await fieldSet.run();
    expect(status).toBe('READY');
    expect(lastResult).toEqual({ changed: 1, unchanged: 1, failed: 22, kept: 0 });
    expect(calculationMessages).toHaveLength(21);
    expect(calculationMessages[0]).toBe('P1: Floor: "n/a" is not a number.');
    expect(calculationMessages[1]).toMatch(/^P4: .*No cost/);
    expect(calculationMessages[20]).toBe('22 rows failed, of which 20 are named.');
    expect(pluck(await products(), 'attribute2').slice(0, 3)).toEqual(['', '4', '']);
  });

  it('stops at a failing row if errorMode says so, and tells how far it came', async () => {
    const { admin, products } = await setUp([...Array<number>(CHUNK_SIZE + 1).fill(1), null]);
    const fieldSet = await addFieldSet(admin, 'Floors', DOUBLE, { errorMode: 'ABORT' });
    const { status, lastResult, calculationMessages } = await fieldSet.run();
    expect(status).toBe('ERROR');
    expect(calculationMessages[0]).toContain(`The run stopped at P${CHUNK_SIZE + 2}:`);
    expect(lastResult?.changed).toBe(CHUNK_SIZE);
    expect(pluck(await products(), 'attribute2').filter(Boolean)).toHaveLength(CHUNK_SIZE);
  });

  it('keeps api.global from one chunk to the next', async () => {
    const { admin, products } = await setUp(Array<number>(CHUNK_SIZE + 1).fill(1));
    const count = 'api.retainGlobal = true; api.global.seen = (api.global.seen ?: 0) + 1';
    await (await addFieldSet(admin, 'Ranks', { attribute2: count })).run();
    expect(pluck(await products(), 'attribute2').at(-1)).toBe(String(CHUNK_SIZE + 1));
  });

  it('loses no edit that is made while its logic runs', async () => {
    const { admin, products } = await setUp();
    const { code, reached, open } = await gate();
    const fieldSet = await addFieldSet(admin, 'Floors', {
      attribute3: `def cost = api.currentItem('attribute1'); ${code} cost * 2`,
    });
    await fieldSet.start();
    await reached;
    await load(admin, 'P', ['sku', 'attribute1'], [['P1', 50]], ['sku']);
    await load(admin, 'P', ['sku', 'attribute3'], [['P2', 'typed']], ['sku']);
    open();

    const { lastResult, calculationMessages } = await fieldSet.finished();
    expect(pluck(await products(), 'attribute3')).toEqual(['100', 'typed', '6']);
    expect(lastResult).toEqual({ changed: 2, unchanged: 0, failed: 0, kept: 1 });
    expect(calculationMessages).toEqual(['P2: It was edited during the run, and keeps that edit.']);
  });

  it('stores nothing after it is cancelled', async () => {
    const { admin, products } = await setUp();
    const { code, reached, open } = await gate();
    const fieldSet = await addFieldSet(admin, 'Floors', { attribute2: `${code} 1` });
    await fieldSet.start();
    await reached;
    await admin.call(commands.fieldSets.cancel, { params: fieldSet.params });
    open();
    expect((await fieldSet.finished()).status).toBe('CANCELLED');
    // It finds nothing written yet.
    expect((await fieldSet.run()).lastResult?.changed).toBe(3);
    expect(pluck(await products(), 'version')).toEqual(['1', '1', '1']);
  });

  it('lets the logic write and start another field set, but not its own', async () => {
    const { admin, products } = await setUp([1]);
    const floors = await addFieldSet(admin, 'Floors', DOUBLE);
    const first = await addFieldSet(admin, 'First', {
      attribute3: `api.add('C', [customerId: 'New'])
        api.findCalculatedFieldSets(api.targetDate(), null).each { api.triggerCFSCalculation(it.id) }
        null`,
    });
    expect((await first.run()).calculationMessages.join()).toContain('would never end');
    await floors.finished();
    expect(pluck(await products(), 'attribute2')).toEqual(['2']);
    expect(pluck(await fetchRows(admin, 'C'), 'customerId')).toEqual(['New']);
  });
});

describe('a set-up', () => {
  it('is previewed without any write', async () => {
    const { admin, products } = await setUp([1, null]);
    const { row } = await addFieldSet(admin, 'Floors', {
      attribute2: `api.add('P', [sku: 'New']); ${DOUBLE.attribute2}`,
    });
    const data = { configuration: toText(row.configuration) };
    const [good, bad] = await admin.call(commands.fieldSets.preview, { body: { data } });
    expect(toText(good?.changes.attribute2)).toBe('2');
    expect(bad).toMatchObject({ before: { sku: 'P2' }, failure: expect.stringContaining('null') });
    expect(pluck(await products(), 'version')).toEqual(['0', '0']);
  });

  it('is refused with its cause before a job starts', async () => {
    const { admin } = await setUp();
    const mapping = (fromEntry: string, toEntry: string) => ({
      mappings: [{ fromEntry, toEntry }],
    });
    const faults = [
      [mapping('attribute2', 'sku'), 'cannot write to SKU'],
      [mapping('attribute2', 'version'), 'cannot write to version'],
      [mapping('attribute2', 'colour'), 'has no field "colour"'],
      [mapping('Gone', 'attribute2'), 'has no element "Gone"'],
      [{ mappings: [] }, 'writes to no field'],
      [{ formulaName: 'Gone' }, 'no active logic "Gone"'],
      [{ sourceTypeCode: 'PGI' }, 'sourceTypeCode is one of'],
      [{ sourceTypeCode: 'PX', extensionName: 'Gone' }, 'no product extension "Gone"'],
      [{ sourceTypeCode: 'MPLI', manualListName: 'Gone' }, 'no manual list "Gone"'],
      [{ filterCriteria: { colour: 'red' } }, 'has no field "colour"'],
    ] as const;
    for (const [index, [configuration, cause]] of faults.entries()) {
      const fieldSet = await addFieldSet(admin, `Set${index}`, DOUBLE, configuration);
      await expect(fieldSet.start()).rejects.toThrow(cause);
    }
    expect(await fetchRows(admin, 'JST')).toEqual([]);
  });

  it('needs the permission of its target, to be saved, previewed or run', async () => {
    const { admin, addUser } = await setUp();
    const { row, start } = await addFieldSet(admin, 'Floors', DOUBLE);
    const user = await addUser('user', ['PB_CALCULATEDFIELDSETS', 'PB_PRODUCTS_RO']);
    const data = { configuration: toText(row.configuration) };
    await expect(start(user)).rejects.toThrow('PB_PRODUCTS');
    await expect(update(user, 'CFS', row, { label: 'Mine' })).rejects.toThrow(ForbiddenError);
    await expect(user.call(commands.fieldSets.preview, { body: { data } })).rejects.toThrow(
      ForbiddenError,
    );
  });

  it('counts as a use of its logic', async () => {
    const { admin } = await setUp();
    await addFieldSet(admin, 'Floors', DOUBLE);
    const uses = await admin.call(commands.logics.uses, { params: { logicName: 'Floors' } });
    expect(uses).toEqual([{ kind: 'Field set', label: 'Floors' }]);
  });
});
