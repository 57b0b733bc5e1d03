import { mkdtempSync } from 'node:fs';
import { readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { sql } from 'kysely';
import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import { commands, idOf, stringifyJson, type Client } from '../../../client/index.ts';
import {
  deployDatamart,
  deploySources,
  fieldsOf,
  loadSource,
  reload,
} from '../../testing/analytics.ts';
import { serverForTests, type TestPartition } from '../../testing/test-server.ts';

const { analytics, backups } = commands;
const backupFolder = mkdtempSync(path.join(tmpdir(), 'pricedesk-backup-'));
const server = serverForTests({ backupFolder });
afterAll(() => rm(backupFolder, { recursive: true }));

const FIELDS = ['Id', 'Variant', 'Note', 'Amount', 'Day', 'Seen', 'Open'];
const DATAMART_FILE = 'dm_______Sales_2031.csv';
let partition: TestPartition;
let admin: Client;

const fileOf = (name: string) => path.join(backupFolder, partition.name, name);
const importWith = (option?: 'dropTables' | 'updateTables') =>
  admin.call(backups.import, { params: { option } });

async function rowsOf(collection: string) {
  const body = { resultFields: FIELDS, sortBy: ['Id'] };
  const { rows } = await admin.call(analytics.fetch, { params: { collection }, body });
  return rows.map((row) => stringifyJson(FIELDS.map((name) => row[name])));
}

beforeEach(async () => {
  partition = await server.newPartition();
  admin = partition.admin;
  const fields = fieldsOf(
    'Id:TEXT* Variant:TEXT* Note:TEXT Amount:NUMBER Day:DATE Seen:DATETIME Open:BOOLEAN',
    {
      Variant: { functionalType: 'ALT-KEY' },
    },
  );
  await deploySources(admin, { uniqueName: 'Lines', fields });
  await deployDatamart(admin, {
    uniqueName: 'Sales',
    label: '../../Sales 2031',
    source: 'DMDS.Lines',
  });
  await loadSource(admin, 'Lines', FIELDS.join(' '), [
    ['007', null, '=1+1', '-1.50', '2031-07-01', '2031-07-01T09:30:00', true],
    ['a', 'x', ' "two",\r\nlines ', '0.12345678901234567890123', null, null, false],
    ['b', null, "'-1", '12000000000000000000000', null, null, null],
    ['c', null, "'", null, null, null, null],
    ['empty', null, null, null, null, null, null],
  ]);
});

describe('a backup', () => {
  it('gives the same values back, under names that stay in its folder', async () => {
    const [lines] = await admin.call(analytics.collections, {
      params: { typeOrCollection: 'DMDS.Lines' },
    });
    const table = sql.table(`analytics.c${idOf(lines)}`);
    await sql`update ${table} set "f_Note" = '' where "f_Id" = 'empty'`.execute(server.db);
    await reload(admin, 'DM.Sales');
    const before = await rowsOf('DMDS.Lines');
    expect(before[0]).toBe('["007",null,"=1+1",-1.50,"2031-07-01","2031-07-01T09:30:00",true]');
    expect(before[4]).toBe('["empty",null,"",null,null,null,null]');

    await admin.call(backups.export);
    const builtIn = ['cal', 'ccy', 'productuom', 'uom'].map((name) => `ds_${name}.csv`);
    expect((await readdir(fileOf(''))).toSorted()).toEqual([
      DATAMART_FILE,
      'ds_Lines.csv',
      ...builtIn,
    ]);
    expect(await readFile(fileOf('ds_Lines.csv'), 'utf8')).toContain(`007,,"'=1+1",-1.50,`);

    await loadSource(admin, 'Lines', 'Id Variant Note', [
      ['007', null, 'changed'],
      ['later', null, null],
    ]);
    await importWith('updateTables');
    expect(await rowsOf('DMDS.Lines')).toEqual([...before, expect.stringContaining('later')]);

    expect(await importWith('dropTables')).toContainEqual({
      fileName: DATAMART_FILE,
      rows: 5,
      remarks: [],
    });
    expect([await rowsOf('DMDS.Lines'), await rowsOf('DM.Sales')]).toEqual([before, before]);
    await reload(admin, 'DM.Sales');
    expect(await rowsOf('DM.Sales')).toEqual(before);
  });

  it('changes nothing if a file has a fault, and names it', async () => {
    await admin.call(backups.export);
    await loadSource(admin, 'Lines', 'Id Variant', [['later', null]]);
    const before = await rowsOf('DMDS.Lines');
    const faults = [
      ['Id,Variant,Amount\na,,1\nb,,n/a\n', 'Row 2: Amount: "n/a" is not a number.'],
      ['Id,Variant\na,\na,\n', 'Two rows have the key "a".'],
      ['Id,Variant\na\n', 'Row 1 has 1 values for 2 columns.'],
      ['Id,Variant\na,\n"b,\n', 'Row 2 has a quotation mark that is not closed or doubled.'],
      ['Id,Variant\na\0,\n', 'Text may not hold the NUL character.'],
      [Buffer.from('Id,Variant\n\xe9,\n', 'latin1'), 'It is not text in UTF-8.'],
      ['', 'It lacks the key Id.'],
    ] as const;
    for (const [content, message] of faults) {
      await writeFile(fileOf(DATAMART_FILE), content);
      await expect(importWith('dropTables')).rejects.toThrow(
        `${DATAMART_FILE}: ${message} Nothing was imported.`,
      );
    }
    expect(await rowsOf('DMDS.Lines')).toEqual(before);
    expect(await server.db.selectFrom('logic_tables').select('id').execute()).toEqual([]);
  });

  it('says what it left out, and follows no link', async () => {
    await admin.call(backups.export);
    await writeFile(fileOf(DATAMART_FILE), '\ufeffId,Variant,Old\r\na,x,1\r\ngone,,2');
    await writeFile(fileOf('ds_Retired.csv'), 'Id\n1\n');
    await rm(fileOf('ds_uom.csv'));
    await symlink(fileOf('ds_Retired.csv'), fileOf('ds_uom.csv'));
    expect((await importWith()).flatMap(({ remarks }) => remarks)).toEqual([
      'These columns match no stored field: Old.',
      'Rows that its primary source lacks were left out: 1.',
      'No data source or datamart of this name is deployed.',
    ]);
  });

  it('is for the administrators of its own partition', async () => {
    await admin.call(backups.export);
    const dataManager = await partition.addUser('data', ['PA_DATAMANAGER']);
    for (const command of Object.values(backups)) {
      await expect(dataManager.call(command, { params: {} })).rejects.toThrow(/ADMIN/);
    }
    const stranger = (await server.newPartition()).admin;
    await deploySources(stranger);
    await expect(stranger.call(backups.import, { params: {} })).rejects.toThrow(/has no file/);
  });
});

describe('datamart.fetch as CSV', () => {
  it('streams the rows that match, past the size of a page', async () => {
    await loadSource(
      admin,
      'Lines',
      'Id Variant',
      Array.from({ length: 10_000 }, (_, id) => [`n${id}`, null]),
    );
    const headers = await server.headersOf(partition.name);
    const url = `${server.url}/pricefx/${partition.name}/datamart.fetch/DMDS.Lines?stream&output=csv`;
    const post = (body: object) =>
      fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });

    const whole = await fetch(url, { headers });
    expect(whole.headers.get('content-type')).toBe('text/csv; charset=utf-8');
    const lines = (await whole.text()).trim().split('\n');
    expect([lines[0], lines.length, lines.at(-1)]).toEqual([FIELDS.join(), 10_007, 'n9999,,,,,,']);

    const data = { fieldName: 'Amount', operator: 'notNull' };
    const part = await post({
      data,
      resultFields: ['Id', 'Amount'],
      sortBy: ['-Amount'],
      startRow: 1,
    });
    expect(await part.text()).toBe('Id,Amount\na,0.12345678901234567890123\n007,-1.50\n');
    expect(await (await post({ sortBy: ['Nope'] })).json()).toMatchObject({
      response: { status: -4 },
    });
  });
});
