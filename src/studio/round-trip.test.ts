import { describe, expect, it } from 'vitest';
import { commands, UnknownCommandError, type Client } from '../client/index.ts';
import { fieldsOf, queryLines, reload, withSources } from '../server/testing/analytics.ts';
import {
  add,
  addLogic,
  fetchRows,
  load,
  pluck,
  setExtensions,
} from '../server/testing/fixtures.ts';
import { addParameterTable } from '../server/testing/parameters.ts';
import { serverForTests } from '../server/testing/test-server.ts';
import { exportProject } from './export/export-project.ts';
import { importProject, type ImportOptions } from './import/import-project.ts';
import { readTableHere } from './import/read-table.ts';
import { sourceOf } from './project/source.ts';
import { problemsOf, type Report } from './report.ts';
import { ANALYTICS_PROJECT } from './testing/analytics-project.ts';
import {
  bytesOf,
  logicFiles,
  SAMPLE_PROJECT,
  textsOf,
  type Texts,
} from './testing/sample-project.ts';

const server = serverForTests();
const newClient = async () => (await server.newPartition()).admin;

function run(
  kind: 'store' | 'preview',
  client: Client,
  texts: Texts,
  more: Partial<ImportOptions> = {},
) {
  const options = { mode: { kind, client }, readTable: readTableHere, ...more };
  return importProject(sourceOf(bytesOf(texts)), options);
}

const exported = async (client: Client) => textsOf((await exportProject(client)).files);

function namesWith({ objects }: Report, outcome: string) {
  return objects.filter((object) => object.outcome === outcome).map(({ name }) => name);
}

/** The same server, seen through a function that may refuse or watch each call. */
function watched(client: Client, onCall: (command) => void): Client {
  const call = async (command, ...options) => {
    onCall(command);
    return client.call(command, ...options);
  };
  return { ...client, call, pages: client.pages.bind(client) };
}

describe('a whole project', () => {
  it('is previewed, stored, run, imported again without a write, and exported', async () => {
    const client = await newClient();
    const preview = await run('preview', client, SAMPLE_PROJECT);
    expect(await exported(client)).toEqual({});
    const report = await run('store', client, SAMPLE_PROJECT);
    expect(report).toEqual(preview);
    expect(problemsOf(report)).toEqual([]);
    expect(namesWith(report, 'new')).toHaveLength(17);
    expect(report.skipped.map(({ file }) => file)).toEqual(['SavedChart']);

    const params = { product: '0071', logicName: 'Part price v1.0' };
    const results = await client.call(commands.logics.executeForProduct, {
      params,
      body: { data: {} },
    });
    expect(Number(results.at(-1).result)).toBe(32.2);

    const writes = [];
    const watcher = watched(client, ({ name, safeToRepeat }) => safeToRepeat || writes.push(name));
    expect(namesWith(await run('store', watcher, SAMPLE_PROJECT), 'unchanged')).toHaveLength(17);
    expect(writes).toEqual([]);

    const files = await exported(client);
    expect(files).toMatchObject({
      'ProductData.csv':
        'sku,label,unitOfMeasure,currency,attribute1,attribute2\n0071,Rim,,EUR,Road,15%\nB-2,Bell,,EUR,City,n/a\n',
      'CustomerData.csv': 'customerId,name,attribute1\nK1,Velo,7\nK2,Velo,1008.50\n',
      'BoMData.csv': expect.stringMatching(/\n(0071,,Alloy,0.4,,,\n){2}$/),
      'ProductCompetitionData.csv': expect.stringMatching(/comments\n.*41.90.*2024-03-01,.*Web/),
      'PricingParameter/Uplift/data_simple.csv': 'name,value\n31.03.2024,2\nRoad,1.600\n',
      'PricingParameter/Notes/data_json.csv':
        'name,attributeExtension___Rank,attributeExtension___Text\nA,2,Hello\n',
      'PricingParameter/Tiers/data_range.csv':
        'lowerBound,upperBound,value\n0,1000,Small\n1000,10000000,Large\n',
      'PricingParameter/Postage/data_matrix2key.csv':
        'key1,key2,attribute1,attribute2\nK1,05,Post,4.5\n',
    });
    const json = (path: string) => JSON.parse(files[path]);
    expect([
      json('PricingParameter/Uplift/parameter.json'),
      json('PricingParameter/Postage/matrix/key1.json'),
      json('ProductExtension/PartCost/extension.json'),
      json('CalculationLogic/Part price v1.0/logic.json'),
      json('Dashboard/Sales.json'),
      json('PriceGrid/Spare parts.json'),
      json('CalculatedFieldSet/Part prices.json'),
      json('QuoteType/__DEFAULT__.json'),
    ]).toMatchObject([
      { folder: 'Workshop/Rates', isPlasma: false },
      { entityRefTypeCode: 'C' },
      { allowSearch: true },
      { inputDescriptors: [], elements: [{ elementTimeout: 0 }, {}, {}] },
      { dynamicInputs: true, configuration: { inputs: [{ type: 'OPTION' }] } },
      { locale: 'en', configuration: { productFilterMode: 'MANUAL' } },
      { distributedAction: false, configuration: { mappings: [{ toEntry: 'attribute9' }] } },
      {
        formulaName: 'Part price v1.0',
        configuration: { customerColumns: ['Price'], tabs: { items: {} } },
      },
    ]);

    const other = await newClient();
    await run('store', other, files);
    expect(await exported(other)).toEqual(files);
    expect(namesWith(await run('preview', client, files), 'unchanged')).toHaveLength(17);
  });

  it('keeps simulation-only tables and logics in their set', async () => {
    const [client, other] = [await newClient(), await newClient()];
    const use = { status: 'SIMULATIONONLY', simulationSet: 'Spring' };
    await addLogic(client, 'Trial', { Price: '1' }, use);
    const header = { uniqueName: 'Rates', type: 'SIMPLE', valueType: 'REAL' };
    const { params } = await addParameterTable(client, header);
    await client.call(commands.lookupTables.copy, { params, body: { data: use } });

    await run('store', other, await exported(client));
    expect(await fetchRows(other, 'F')).toMatchObject([use]);
    const tables = await fetchRows(other, 'LT', undefined, ['validAfter']);
    expect(tables).toMatchObject([{ status: 'ACTIVE' }, use]);
  });

  it('exports odd names and values so that they come back the same', async () => {
    const client = await newClient();
    const names = ['../up', 'Cost', 'cost', 'CON', 'a/b\\c', '.git', 'é'.repeat(200)];
    for (const name of names) await addLogic(client, name, { [name]: '1', COST: '2' });
    await setExtensions(client, Object.fromEntries(names.map((name) => [name, {}])));
    await load(client, 'PX', ['name', 'sku', 'attribute1'], [['cost', 'A', '=1+1']]);
    const values = [
      ['B', -5, '5', ' padded '],
      ['A', 'word', 5, 'two\r\nlines, "quoted"'],
    ];
    await load(client, 'P', ['sku', 'attribute1', 'attribute2', 'attribute3'], values);
    for (const validAfter of ['2030-01-01', '2031-01-01']) {
      await addParameterTable(client, { uniqueName: 'Rate', valueType: 'REAL', validAfter });
    }

    const files = await exported(client);
    const other = await newClient();
    expect(problemsOf(await run('store', other, files))).toEqual([]);
    expect(await exported(other)).toEqual(files);
    expect(new Set(pluck(await fetchRows(other, 'F'), 'uniqueName'))).toEqual(new Set(names));
    expect(await fetchRows(other, 'P')).toMatchObject([
      { attribute2: 5, attribute3: values[1][3] },
      { attribute2: '5', attribute3: ' padded ' },
    ]);
  });
});

describe('a changed project', () => {
  it('updates what differs, also labels that swap, and deletes nothing', async () => {
    const client = await newClient();
    const project = (first: string, second: string, width: number, rows: string) => ({
      'CustomerExtension/Terms/extension.json': `{"numberOfAttributes":${width},"businessKey":["customerId"]}`,
      'CustomerExtension/Terms/attributes/attribute1.json': `{"label":"${first}"}`,
      'CustomerExtension/Terms/attributes/attribute2.json': `{"label":"${second}"}`,
      'CustomerExtension/Terms/data.csv': rows,
      ...logicFiles('CalculationLogic/Days', 'Days', { Days: first }),
    });
    await run('store', client, project('A', 'B', 3, 'customerId,attribute1\nK1,30\nK2,60'));
    const next = project('B', 'A', 6, 'customerId,attribute6\nK2,x\nK3,y');
    const preview = await run('preview', client, next);
    expect(preview.objects).toMatchObject([
      {
        changedParts: ['settings', 'column B', 'column A'],
        rows: { new: 1, changed: 1 },
        problems: [],
      },
      { outcome: 'changed', changedParts: ['element Days'] },
    ]);
    expect(await run('store', client, next)).toEqual(preview);
    expect(await exported(client)).toMatchObject({
      'CustomerExtension/Terms/attributes/attribute1.json': expect.stringContaining('"B"'),
      'CustomerExtension/Terms/data.csv':
        'name,customerId,attribute1,attribute2,attribute6\nTerms,K1,30,,\nTerms,K2,60,,x\nTerms,K3,,,y\n',
      'CalculationLogic/Days/elements/Days.groovy': 'B',
    });
  });

  it('loads rows that come without their definition into the stored table', async () => {
    const client = await newClient();
    const table = await addParameterTable(client, { uniqueName: 'Rate', valueType: 'REAL' });
    const report = await run('store', client, {
      'PricingParameter/Rate/data_simple.csv': 'name,value\nA,1',
      'PricingParameter/Unknown/data_simple.csv': 'name,value\nA,1',
    });
    expect(await table.rows()).toMatchObject([{ name: 'A', value: 1 }]);
    expect(namesWith(report, 'failed')).toEqual(['Unknown']);
  });
});

describe('a project with analytics', () => {
  const changed = (file: string, change: object) => ({
    ...ANALYTICS_PROJECT,
    [file]: JSON.stringify({ ...JSON.parse(ANALYTICS_PROJECT[file]), ...change }),
  });

  it('is deployed with its rows, and is the same after an export', async () => {
    const [client, other] = [await newClient(), await newClient()];
    const preview = await run('preview', client, ANALYTICS_PROJECT);
    const report = await run('store', client, ANALYTICS_PROJECT);
    expect(problemsOf(report)).toEqual([]);
    expect(report).toEqual(preview);
    expect(report.skipped.map(({ reason }) => reason)).toEqual([
      'The master data has nothing to fill these fields with: Shelf.',
      'Pricedesk has no TRUNCATE load for DMF.Receipts.',
    ]);
    await reload(client, 'DMDS.Product');
    await reload(client, 'DM.Sales');
    expect(await queryLines(client, 'DM.Sales', ['SoldOnYear', 'Range', 'SUM(Net)'])).toEqual([
      '2031 Road 46',
    ]);

    const files = await exported(client);
    expect(files).toMatchObject({
      'DataSource/Receipts/ranks.csv': 'ReceiptId\nSoldOn\nProductId\nCurrency\nAmount\n',
      'DataSource/Receipts/data.csv': expect.stringContaining('\n01,2031-07-01,0071,EUR,12.50\n'),
      'DataLoad/DM.Sales+DM_REFRESH+Sales/dataload.json': expect.stringContaining('isDefault'),
    });
    for (const project of [ANALYTICS_PROJECT, files]) {
      const { objects } = await run('store', client, project);
      expect(objects.filter(({ outcome }) => outcome !== 'unchanged')).toEqual([]);
    }
    await run('store', other, files);
    expect(await exported(other)).toEqual(files);
  });

  it('takes a change, unless that would drop data or deploy unfinished work', async () => {
    const client = await newClient();
    await run('store', client, ANALYTICS_PROJECT);
    const problemsWith = async (...change: Parameters<typeof changed>) =>
      problemsOf(await run('store', client, changed(...change))).map(({ message }) => message);

    const relabelled = changed('DataMart/Sales/fields/Net.json', { label: 'Net sales' });
    const { objects } = await run('store', client, relabelled);
    expect(objects.filter(({ outcome }) => outcome !== 'unchanged')).toMatchObject([
      { name: 'Sales', changedParts: ['Net'] },
    ]);

    expect(await problemsWith('DataSource/Receipts/fields/SoldOn.json', { key: true })).toEqual([
      expect.stringMatching(/would drop stored data.*its key changes/),
    ]);
    const data = await withSources(client, { uniqueName: 'Idea', fields: fieldsOf('Id:TEXT*') });
    await client.call(commands.schemas.save, { params: { options: [] }, body: { data } });
    expect(await problemsWith('DataSource/Receipts/source.json', { label: 'Till' })).toEqual([
      expect.stringContaining('has changes that are not deployed'),
    ]);
    expect(await queryLines(client, 'DMDS.Receipts', ['COUNT(*)'])).toEqual(['2']);
  });
});

describe('a faulty project', () => {
  it('names each fault by its place, and stores the rest', async () => {
    const client = await newClient();
    await add(client, 'PAM', { fieldName: 'attribute1', fieldType: 1 });
    const report = await run('store', client, {
      'ProductData.csv': 'sku,attribute1\nA,1\nB,many',
      'CustomerAttribute/attribute1.json': '{\n  "label": "A",,\n}',
      'CustomerData.csv': 'customerId\nK1',
      ...logicFiles('CalculationLogic/Bad', 'Bad', { Sum: 'def a = 1\na +* 2' }),
      ...logicFiles('CalculationLogic/Good', 'Good', { One: '1' }),
      ...logicFiles('CalculationLogic/Good copy', 'Good', { One: '2' }),
      ...logicFiles('CalculationLogic/Odd', 'Odd', {}, { status: 'SLEEPING' }),
    });
    expect(problemsOf(report)).toMatchObject([
      { file: 'ProductData.csv', line: 3, message: expect.stringContaining('"many"') },
      { file: 'CustomerAttribute/attribute1.json', line: 2, column: 16 },
      { file: 'CalculationLogic/Bad/elements/Sum.groovy', line: 2, column: 4 },
      { message: expect.stringContaining('already defines Good') },
      { file: 'CalculationLogic/Odd/logic.json', message: expect.stringContaining('SLEEPING') },
    ]);
    expect(namesWith(report, 'new')).toEqual(['Products', 'Good']);
    expect(await fetchRows(client, 'C')).toEqual([]);
  });

  it('lists the members that are missing, but not those that a library defines', async () => {
    const library = { Tools: 'def halve(x) { x / 2 }' };
    const report = await run('preview', await newClient(), {
      ...logicFiles('CalculationLogic/A', 'A', {
        Base: 'def tools = libs.Lib.Tools\ntools.halve(api.local.x).abs().sparkle()',
        Next: 'api.teleport(Base, out.Base); oracle.ask()',
      }),
      ...logicFiles('CalculationLogic/B', 'B', { One: 'api.teleport()' }),
      ...logicFiles('CalculationLogic/Lib', 'Lib', library, { formulaNature: 'library' }),
    });
    expect(report.missingMembers).toEqual([
      { name: 'api.teleport', logics: ['A', 'B'] },
      { name: 'oracle', logics: ['A'] },
      { name: 'sparkle()', logics: ['A'] },
    ]);
  });
});

it('stops between two objects, and says how many are left', async () => {
  const client = await newClient();
  const stopping = new AbortController();
  const onProgress = ({ name }) => name === 'workshopName' && stopping.abort();
  const report = await run('store', client, SAMPLE_PROJECT, {
    signal: stopping.signal,
    onProgress,
  });
  expect(report.stop).toEqual({ error: null, remainingCount: 16 });
  expect(Object.keys(await exported(client))).toEqual(['AdvancedConfiguration/workshopName.txt']);
});

it('works with a server that lacks the commands of Pricedesk', async () => {
  const refusal = { message: 'No', status: -90, httpStatus: 404, data: null, fieldErrors: {} };
  const client = watched(await newClient(), ({ name }) => {
    if (name.startsWith('pricedesk.')) throw new UnknownCommandError(refusal);
  });
  const report = await run('store', client, logicFiles('CalculationLogic/A', 'A', { One: '1' }));
  expect(report).toMatchObject({ objects: [{ outcome: 'new' }], missingMembers: null });
  const { isStale } = await exportProject(client);
  expect(['AdvancedConfiguration/a.txt', 'Dashboard/a.json'].map(isStale)).toEqual([false, true]);
});
