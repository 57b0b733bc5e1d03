import { beforeEach, describe, expect, it } from 'vitest';
import { commands, where, type Client, type Json, type JsonObject } from '../../client/index.ts';
import type { AnalyticsSchemaInput, DefinitionInput } from '../../protocol/shapes/collection.ts';
import {
  deployDatamart,
  deploySources,
  draftOf,
  fieldsOf,
  loadSource,
  queryLines,
  reload,
  withSources,
} from '../testing/analytics.ts';
import { add, fetchRows, load } from '../testing/fixtures.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const server = serverForTests();
const { schemas, analytics } = commands;
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
});

const source = (uniqueName: string, ...list: Parameters<typeof fieldsOf>) => ({
  uniqueName,
  fields: fieldsOf(...list),
});
const LINES = source('Lines', 'Id:TEXT* Day:DATE Buyer:TEXT Amount:MONEY');
const BUYERS = source('Buyers', 'Buyer:TEXT* Country:TEXT');
const SALES = { uniqueName: 'Sales', source: 'DMDS.Lines', fields: fieldsOf('Day Amount Country') };

const save = (data: AnalyticsSchemaInput) =>
  admin.call(schemas.save, { params: { options: [] }, body: { data } });
const lines = (name: string, fields: string) => queryLines(admin, name, fields.split(' '));
const describeOne = async (typeOrCollection: string) =>
  (await admin.call(analytics.collections, { params: { typeOrCollection } }))[0];

async function setUpSales(datamart: DefinitionInput = SALES) {
  await deploySources(admin, LINES, BUYERS);
  await deployDatamart(admin, datamart);
  await loadSource(admin, 'Buyers', 'Buyer Country', [['b1', 'DE']]);
  await loadSource(admin, 'Lines', 'Id Day Buyer Amount', [
    ['1', '2031-12-30', 'b1', 10],
    ['2', '2031-07-01', 'b2', 20],
  ]);
  expect((await reload(admin, 'Sales')).status).toBe('READY');
}

describe('schemas', () => {
  it('makes the first the main one, and gives each later one an empty datamart', async () => {
    const body = { data: { label: 'Net sales' } };
    expect(await admin.call(schemas.create, { body })).toMatchObject({
      uniqueName: 'draft',
      label: 'Data Sources',
    });
    expect(await admin.call(analytics.dataSource)).toEqual(['ccy', 'uom', 'productuom', 'cal']);

    const second = await admin.call(schemas.create, { body });
    expect(second.datamarts).toMatchObject([
      { uniqueName: 'NetSales', label: 'Net sales', fields: [] },
    ]);
    const renamed = await admin.call(schemas.update, {
      body: { data: { ...second, label: 'Sales' } },
    });
    expect(renamed?.label).toBe('Sales');
    await expect(save(second)).rejects.toThrow('changed by someone else');
    expect(await admin.call(analytics.datamarts, { params: { draft: 'draft' } })).toHaveLength(1);
    expect(await admin.call(analytics.datamarts)).toEqual([]);
  });

  it('refuses sources that break a rule, and names the rule', async () => {
    await deploySources(admin, LINES);
    const calculated = (expression: string) =>
      source('A', 'K:TEXT* X:NUMBER Y:NUMBER', { X: { expression }, Y: { expression: 'X + 1' } });
    const cases: [DefinitionInput, string][] = [
      [source('1st', 'K:TEXT*'), 'must start with a letter'],
      [
        { uniqueName: 'A', fields: [{ name: 'x"; drop table users', type: 'TEXT', key: true }] },
        'must start with a letter',
      ],
      [source('A', 'K:TEXT'), 'at least one key'],
      [source('A', 'K:TEXT* k:TEXT'), 'Two fields have this name'],
      [source('A', 'K:TEXT* version:TEXT'), 'Every row has this field'],
      [source('A', 'K:TEXT* X'), 'needs a type'],
      [source('A', 'K:TEXT* X:CURRENCY Y:CURRENCY'), 'only one CURRENCY'],
      [source('A', 'K:TEXT* X:UOM Y:UOM'), 'only one UOM'],
      [source('A', 'K:TEXT* Amount:TEXT'), 'TEXT here and MONEY in Lines'],
      [source('A', 'K:NUMBER', { K: { functionalType: 'LEVEL' } }), 'level key must be text'],
      [source('LINES', 'K:TEXT*'), 'Two data sources have this name'],
      [source('ccy', 'K:TEXT*'), 'built in and cannot be changed'],
      [calculated('Y * 2'), 'calculated from itself'],
      [calculated('K + 1'), '"+" needs a number, not text'],
      [calculated('Nothing'), 'has no field "Nothing"'],
    ];
    for (const [definition, message] of cases) {
      await expect(save(await withSources(admin, definition)), message).rejects.toThrow(message);
    }
    const draft = await draftOf(admin);
    await expect(save({ ...draft, dataSources: [LINES] })).rejects.toThrow('cannot be removed');
    await expect(save({ ...draft, uniqueName: 'prod' })).rejects.toThrow(
      'production schema cannot be saved',
    );
  });

  it('refuses a datamart whose fields are ambiguous, out of reach or cannot be converted', async () => {
    await deploySources(
      admin,
      LINES,
      source('Buyers', 'Buyer:TEXT* Day:DATE'),
      source('Far', 'Other:TEXT* Note:TEXT'),
    );
    const deploy = (...list: Parameters<typeof fieldsOf>) =>
      deployDatamart(admin, { ...SALES, fields: fieldsOf(...list) });

    await expect(deploy('Day')).rejects.toThrow('Both Lines and Buyers have such a field');
    await expect(deploy('Note')).rejects.toThrow('No linked data source has such a field');
    await expect(deploy('Note', { Note: { source: 'DMDS.Far' } })).rejects.toThrow(
      'No data source Far is linked',
    );
    await expect(deploy('Amount', { Amount: { measureType: 'PERUNIT' } })).rejects.toThrow(
      'PERUNITBASIS',
    );
    await expect(deploy('Amount', { Amount: { functionalType: 'PRICINGDATE' } })).rejects.toThrow(
      'must be a DATE',
    );
    await expect(deploy('Amount', { Amount: { conversion: { ccyField: 'No' } } })).rejects.toThrow(
      'ccyField',
    );
    await expect(deploy('Amount X', { X: { expression: 'SUM(Amount) / Amount' } })).rejects.toThrow(
      'in an aggregate',
    );
    await deploy('Day', { Day: { source: 'DMDS.Buyers' } });
  });

  it('changes no table for a draft, and reverts, copies and deletes', async () => {
    await setUpSales();
    const changed = await save(await withSources(admin, source('Lines', 'Id:TEXT*')));
    expect(changed.changed).toBe(true);
    expect(await lines('Lines', 'SUM(Amount)')).toEqual(['30']);
    expect((await admin.call(schemas.revert, { params: { schemaName: 'prod' } })).changed).toBe(
      false,
    );

    const schemaName = `prod.${(await describeOne('DM.Sales')).schemaName}`;
    const copy = await admin.call(schemas.copy, { params: { schemaName } });
    expect(copy).toMatchObject({
      draft: true,
      deployed: false,
      datamarts: [{ uniqueName: 'Sales2' }],
    });
    await expect(admin.call(schemas.delete, { params: { schemaName: 'prod' } })).rejects.toThrow(
      'Change the datamart Sales first',
    );
    await admin.call(schemas.delete, { params: { schemaName } });
    await expect(lines('Sales', 'Id')).rejects.toThrow('no deployed datamart');
    await admin.call(schemas.delete, { params: { schemaName: 'prod' } });
    expect(await admin.call(analytics.collections)).toEqual([]);
  });

  it('says what a deploy would drop, and drops no more', async () => {
    await setUpSales({ ...SALES, fields: fieldsOf('Amount') });
    const preview = async (changed: DefinitionInput) =>
      admin.call(schemas.previewDeploy, { body: { data: await withSources(admin, changed) } });
    const wider = source('Lines', 'Id:TEXT* Day:DATE Buyer:TEXT Amount:NUMBER Note:TEXT');
    const narrower = source('Lines', 'Id:TEXT* Day:TEXT Amount:MONEY');
    const rekeyed = source('Lines', 'Id:TEXT* Day:TEXT* Amount:MONEY');

    expect(await preview(wider)).toEqual([]);
    expect(await preview(narrower)).toMatchObject([
      { fieldName: 'Day', rows: 2 },
      { fieldName: 'Buyer', rows: 2 },
    ]);
    await expect(preview(source('Lines', 'Id:TEXT*'))).rejects.toThrow(
      'Change the datamart Sales first',
    );
    await deploySources(admin, narrower);
    expect(await lines('Lines', 'Id Day Amount')).toEqual(['1 null 10', '2 null 20']);

    expect(await preview(rekeyed)).toMatchObject([
      { fieldName: null, rows: 2, message: expect.stringContaining('its key changes') },
    ]);
    await deploySources(admin, rekeyed);
    expect([await lines('Lines', 'Id'), await lines('Sales', 'Id')]).toEqual([[], []]);
  });
});

describe('loading', () => {
  const chunk = (chunkNumber: number, digest: string) => ({
    collection: 'Lines',
    resourceId: 'july',
    chunkNumber,
    digest,
  });
  const send = (params: ReturnType<typeof chunk>, data: Json[][]) =>
    admin.call(analytics.load, { params, body: { data: { header: ['Id', 'Amount'], data } } });
  const flush = () => admin.call(analytics.flush, { params: { collection: 'DMDS.Lines' } });

  it('buffers chunks until a flush, tells which have arrived, and adds no row twice', async () => {
    await deploySources(admin, LINES);
    await send(chunk(1, 'a'), [
      ['00731', '1.10'],
      ['2', 2],
      ['2', 3],
    ]);
    await send(chunk(1, 'a'), [
      ['00731', '1.10'],
      ['2', 2],
      ['2', 3],
    ]);
    expect(await describeOne('DMDS.Lines')).toMatchObject({ numberOfRows: 0, bufferedRows: 2 });
    const arrived = (params: ReturnType<typeof chunk>) => admin.call(analytics.chunk, { params });
    expect([
      await arrived(chunk(1, 'a')),
      await arrived(chunk(1, 'b')),
      await arrived(chunk(2, 'a')),
    ]).toMatchObject([{ status: 'BUFFERED' }, null, null]);

    await expect(
      send(chunk(2, 'c'), [
        ['3', 1],
        ['4', 'n/a'],
      ]),
    ).rejects.toThrow('Row 2: Amount: "n/a" is not a number');
    await send(chunk(2, 'd'), [['2', 4]]);
    await Promise.all([flush(), flush()]);
    expect(await lines('Lines', 'Id Amount')).toEqual(['00731 1.1', '2 4']);
    expect(await describeOne('DMDS.Lines')).toMatchObject({ numberOfRows: 2, bufferedRows: 0 });

    await admin.call(analytics.truncate, { params: { collection: 'DMDS.Lines' } });
    expect([await lines('Lines', 'Id'), await arrived(chunk(1, 'a'))]).toEqual([[], null]);
  });

  it('refreshes what has changed in any source, by any route', async () => {
    await setUpSales();
    const params = { collection: 'Lines' };
    const refreshed = async () => {
      expect((await describeOne('DM.Sales')).needsRefresh).toBe(true);
      await reload(admin, 'Sales');
      expect((await describeOne('DM.Sales')).needsRefresh).toBe(false);
      return lines('Sales', 'Id Amount Country');
    };

    const added = await admin.call(analytics.add, {
      params,
      body: { data: { Id: '3', Amount: 5 } },
    });
    await admin.call(analytics.update, { params, body: { data: { ...added, Buyer: 'b1' } } });
    const colleague = await partition.addUser('colleague', ['PA_DATAMANAGER']);
    await expect(
      colleague.call(analytics.update, { params, body: { data: added } }),
    ).rejects.toThrow('changed by someone else');
    await admin.call(analytics.delete, { params, body: { data: { Id: '1' } } });
    expect(await refreshed()).toEqual(['2 20 null', '3 5 DE']);

    const doubling = {
      filterCriteria: where.equals('Id', '2'),
      fieldName: 'Amount',
      massEditOperator: '*',
      fieldValue: 2,
    } as const;
    await admin.call(analytics.massEdit, { params, body: { data: doubling } });
    await send(chunk(1, 'a'), [['4', 1]]);
    expect(await refreshed()).toEqual(['2 40 null', '3 5 DE', '4 1 null']);

    await loadSource(admin, 'Buyers', 'Buyer Country', [['b2', 'FR']]);
    expect(await refreshed()).toEqual(['2 40 FR', '3 5 DE', '4 1 null']);
    await admin.call(analytics.truncate, { params: { collection: 'DM.Sales' } });
    expect(await refreshed()).toHaveLength(3);
    expect((await describeOne('DM.Sales')).numberOfRows).toBe(3);
  });

  it('tells apart the rows of two sources that have one typed id', async () => {
    await setUpSales();
    const edit = (collection: string, values: JsonObject) =>
      admin.call(analytics.update, {
        params: { collection },
        body: { data: { typedId: '1.DMDS', version: 0, ...values } },
      });
    await edit('Lines', { Amount: 11 });
    expect((await edit('Buyers', { Country: 'AT' })).row).toMatchObject({
      Buyer: 'b1',
      version: 1,
    });
  });

  it("lets only a simulation's datamart be edited", async () => {
    await setUpSales();
    const schema = await admin.call(schemas.create, { params: { sim: 'sim' }, body: {} });
    const data = { ...schema, datamarts: [{ ...SALES, uniqueName: 'Trial' }] };
    await admin.call(schemas.save, { params: { options: ['deploy', 'sim'] }, body: { data } });
    await reload(admin, 'Trial');
    const clear = (collection: string) =>
      admin.call(analytics.massEdit, {
        params: { collection },
        body: { data: { fieldName: 'Amount', fieldValue: 0 } },
      });

    await expect(clear('Sales')).rejects.toThrow('is a datamart');
    expect(await clear('Trial')).toBe(2);
    await reload(admin, 'Trial', 'Lines');
    expect(await lines('Trial', 'SUM(Amount)')).toEqual(['30']);
  });

  it('joins by the alternative key of lowest rank, by the most levels, and through other sources', async () => {
    await deploySources(
      admin,
      source('Lines', 'Id:TEXT* Buyer:TEXT Pool:TEXT Region:TEXT Town:TEXT'),
      source('Terms', 'Pool:TEXT Buyer:TEXT Term:TEXT', {
        Buyer: { functionalType: 'ALT-KEY', rank: 1 },
        Pool: { functionalType: 'ALT-KEY', rank: 2 },
      }),
      source('Zones', 'Region:TEXT Town:TEXT Zone:TEXT', {
        Region: { functionalType: 'LEVEL', rank: 1 },
        Town: { functionalType: 'LEVEL', rank: 2 },
      }),
      source('Carriers', 'Zone:TEXT* Carrier:TEXT'),
    );
    await deployDatamart(admin, { ...SALES, fields: fieldsOf('Term Carrier') });
    await loadSource(admin, 'Terms', 'Buyer Pool Term', [
      [null, 'p', 'pool'],
      ['b1', null, 'own'],
    ]);
    await loadSource(admin, 'Zones', 'Region Town Zone', [
      ['*', '*', 'z0'],
      ['*', 't', 'never'],
      ['r', '*', 'z1'],
      ['r', 't', 'z2'],
    ]);
    await loadSource(admin, 'Carriers', 'Zone Carrier', [
      ['z0', 'any'],
      ['z1', 'region'],
      ['z2', 'town'],
    ]);
    await loadSource(admin, 'Lines', 'Id Buyer Pool Region Town', [
      ['1', 'b1', 'p', 'r', 't'],
      ['2', 'b2', 'p', 'r', 'u'],
      ['3', 'b2', null, 's', 't'],
    ]);
    await reload(admin, 'Sales');
    expect(await lines('Sales', 'Id Term Carrier')).toEqual([
      '1 own town',
      '2 pool region',
      '3 null any',
    ]);
  });

  it('takes periods from the calendar, and from the default where it has none', async () => {
    await setUpSales();
    await loadSource(admin, 'cal', 'CalDate CalYear CalQuarter', [
      ['2031-07-01', 'FY32', 'FY32-Q1'],
    ]);
    await reload(admin, 'Sales');
    expect(await lines('Sales', 'DayYear DayQuarter DayMonth DayWeek')).toEqual([
      '2031 2031-Q4 2031-M12 2032-W01',
      'FY32 FY32-Q1 2031-M07 2031-W27',
    ]);

    await admin.call(analytics.truncate, { params: { collection: 'cal' } });
    await reload(admin, 'cal');
    const year = new Date().getUTCFullYear();
    expect(await lines('cal', 'MIN(CalDate) MAX(CalMonth)')).toEqual([
      `${year - 5}-01-01 ${year + 2}-M12`,
    ]);
  });

  it('replicates master data, and keeps what has since been deleted there', async () => {
    await add(admin, 'PAM', { fieldName: 'attribute1', label: 'Weight', fieldType: 1 });
    await load(
      admin,
      'P',
      ['sku', 'label', 'attribute1'],
      [
        ['A', 'Pump', 2.5],
        ['B', 'Valve', null],
      ],
    );
    await add(admin, 'C', { customerId: 'C1', name: 'Works' });
    await deploySources(
      admin,
      { uniqueName: 'Product', sourceTypeCode: 'P' },
      { uniqueName: 'Customer', sourceTypeCode: 'C' },
    );
    await reload(admin, 'Product');
    await reload(admin, 'Customer');
    await admin.call(commands.data.delete, { params: { type: 'P' }, body: { data: { sku: 'A' } } });
    await load(admin, 'P', ['sku', 'label'], [['B', 'Ball valve']]);
    await reload(admin, 'Product');

    expect(await lines('Product', 'ProductId ProductName Weight')).toEqual([
      'A Pump 2.5',
      'B Ball valve null',
    ]);
    expect(await lines('Customer', 'CustomerId CustomerName')).toEqual(['C1 Works']);
    const manager = await partition.addUser('manager', ['PA_DATAMANAGER']);
    await expect(reload(manager, 'Product')).rejects.toThrow('PB_PRODUCTS');
    await expect(reload(admin, 'ccy')).rejects.toThrow('Upload its rows');
  });

  it('keeps analysts from writing, and everyone from another partition', async () => {
    await setUpSales();
    const analyst = await partition.addUser('analyst', ['PA_DATAANALYZER']);
    const { admin: stranger } = await server.newPartition();
    const { typedId, schemaName } = await describeOne('DM.Sales');

    expect(await fetchRows(analyst, 'DM')).toMatchObject([{ typedId, status: 'READY' }]);
    await expect(loadSource(analyst, 'Lines', 'Id', [['9']])).rejects.toThrow('PA_DATAMANAGER');
    await expect(
      queryLines(await partition.addUser('nobody', []), 'Sales', ['Id']),
    ).rejects.toThrow('PA_DATAANALYZER');
    await expect(queryLines(stranger, typedId, ['Id'])).rejects.toThrow('no deployed datamart');
    await expect(
      stranger.call(schemas.delete, { params: { schemaName: `${schemaName}` } }),
    ).rejects.toThrow('no schema');
  });
});
