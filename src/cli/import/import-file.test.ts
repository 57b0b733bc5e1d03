import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { add, fetchRows, pluck, setExtensions } from '../../server/testing/fixtures.ts';
import { addParameterTable } from '../../server/testing/parameters.ts';
import { PASSWORD, serverForTests } from '../../server/testing/test-server.ts';

const MAIN = path.resolve(import.meta.dirname, '../main.ts');
const folder = await mkdtemp(path.join(tmpdir(), 'pricedesk-import-'));
afterAll(() => rm(folder, { recursive: true }));

async function runImport(content: string, flags: string[], password = PASSWORD) {
  const file = path.join(folder, `${randomUUID()}.csv`);
  await writeFile(file, content);
  const args = ['--import', 'tsx', MAIN, 'import', file, ...flags];
  const env = { ...process.env, PRICEDESK_PASSWORD: password };
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, args, { env }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

describe.concurrent('--dry-run', () => {
  const dryRun = (content: string, ...flags: string[]) =>
    runImport(content, ['--type', 'P', '--dry-run', ...flags], '');

  it('prints one JSON array, with codes as text and every digit', async () => {
    const content = 'Cost;SKU\n1.234.567.890.123.456,78;00731\n4,25;12E4';
    expect(await dryRun(content, '--map', 'Cost=attribute1')).toEqual({
      code: 0,
      stdout:
        '[\n{"sku":"00731","attribute1":1234567890123456.78},\n{"sku":"12E4","attribute1":4.25}\n]\n',
      stderr: '',
    });
  });

  it('names the flag that settles an ambiguous file, and obeys it', async () => {
    const content = 'sku,attribute1\nA,03/04/2026';
    expect(await dryRun(content)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^Line 2, attribute1: .* --date-order "dmy" for 2026-04-03/),
    });
    const { stdout } = await dryRun(content, '--date-order', 'mdy');
    expect(JSON.parse(stdout)).toEqual([{ sku: 'A', attribute1: '2026-03-04' }]);
  });

  it('exits 1 with the cause when the file cannot be read', async () => {
    expect(await dryRun('')).toEqual({ code: 1, stdout: '', stderr: 'The file is empty.\n' });
  });
});

describe('with a server', () => {
  const server = serverForTests();

  async function newPartition() {
    const { name, admin } = await server.newPartition();
    return { admin, address: ['--url', server.url, '--partition', name] };
  }

  it('stores the good rows, and then the corrected ones', async () => {
    const { admin, address } = await newPartition();
    await setExtensions(admin, { Costs: { numberOfAttributes: 3, businessKey: ['sku'] } });
    const rejected = path.join(folder, 'rejected.csv');
    const flags = [...address, '--type', 'PX', '--rejected', rejected];

    const content = 'name,sku,attribute1\nCosts,00731,1.5\nCosts,12E4,n/a';
    expect(await runImport(content, flags)).toEqual({
      code: 1,
      stdout: 'Costs: 1 new, 0 changed, 0 unchanged, 1 rejected.\n',
      stderr: expect.stringContaining('Line 3, attribute1: "n/a" is not a number'),
    });
    const corrected = (await readFile(rejected, 'utf8')).replace(',n/a', ',2');
    expect(await runImport(corrected, flags)).toMatchObject({ code: 0, stderr: '' });
    const rows = await fetchRows(admin, 'PX', { name: 'Costs' }, ['sku']);
    expect(pluck(rows, 'sku')).toEqual(['00731', '12E4']);
    expect(pluck(rows, 'attribute1')).toEqual(['1.5', '2']);
  });

  it('finds a parameter table by its name, or says that there is none', async () => {
    const { admin, address } = await newPartition();
    const data = { uniqueName: 'Rates', type: 'SIMPLE', valueType: 'REAL' };
    const rates = await addParameterTable(admin, data);
    const into = (table: string) =>
      runImport('name;value\nCHF;0,93', [...address, '--table', table]);

    expect(await into('Rate')).toMatchObject({
      code: 1,
      stderr: 'There is no parameter table "Rate".\n',
    });
    expect((await into('Rates')).code).toBe(0);
    expect(pluck(await rates.rows(), 'value')).toEqual(['0.93']);
  });

  it('fills the version of a manual list that is asked for', async () => {
    const { admin, address } = await newPartition();
    await add(admin, 'P', { sku: '00731' });
    await add(admin, 'MPL', { uniqueName: 'Fair', validAfter: '2020-01-01' });
    const next = await add(admin, 'MPL', { uniqueName: 'Fair', validAfter: '2099-01-01' });
    const flags = [...address, '--type', 'MPLI', '--table', 'Fair', '--valid-after', '2099-01-01'];

    expect(await runImport('SKU,Price\n00731,9.50\nX,1.50', flags)).toEqual({
      code: 1,
      stdout: 'Fair from 2099-01-01: 1 new, 0 changed, 0 unchanged, 1 rejected.\n',
      stderr: expect.stringContaining('Line 3, SKU: There is no product with the SKU "X".'),
    });
    expect(await fetchRows(admin, 'MPLI')).toMatchObject([{ sku: '00731', pricelistId: next.id }]);
  });
});
