import { sql } from 'kysely';
import { beforeAll, describe, expect, it } from 'vitest';
import { commands, where, type Client, type QueryInput } from '../../../client/index.ts';
import type { CollectionFieldInput, DefinitionInput } from '../../../protocol/shapes/collection.ts';
import {
  deployDatamart,
  deploySources,
  fieldsOf,
  loadSource,
  queryLines,
  reload,
} from '../../testing/analytics.ts';
import { serverForTests, type TestPartition } from '../../testing/test-server.ts';

const server = serverForTests();
const { analytics } = commands;
const RATES = 'CcyValidFrom CcyFrom CcyTo CcyExchangeRate CcyValidTo';
let partition: TestPartition;
let admin: Client;

const ROLES: Record<string, Partial<CollectionFieldInput>> = {
  Day: { functionalType: 'PRICINGDATE' },
  Quantity: { functionalType: 'PERUNITBASIS' },
  Price: { measureType: 'PERUNIT' },
};

async function datamart(uniqueName: string, more: Partial<DefinitionInput> = {}) {
  await deployDatamart(admin, { uniqueName, source: 'DMDS.Lines', ...more });
  await reload(admin, uniqueName);
}

const ask = (projections: string[], more?: Partial<QueryInput>) =>
  queryLines(admin, 'Sales', projections, more);
const inCurrency = (currency: string) => ({ options: { currency } });

beforeAll(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  // Each period of a file may end on the day that the next begins, or on the day before.
  await loadSource(admin, 'ccy', RATES, [
    ['2031-01-01', 'EUR', 'USD', '1.25', '2031-04-01'],
    ['2031-04-01', 'EUR', 'USD', '2', null],
    ['2031-01-01', 'CHF', 'EUR', '0.9', '2031-03-31'],
    ['2031-04-01', 'CHF', 'EUR', '1.1', '2031-12-31'],
  ]);
  await loadSource(admin, 'uom', 'UomFrom UomTo UomConversionFactor', [
    ['BOX', 'EA', 12],
    ['EA', 'PAIR', '0.5'],
  ]);
  await loadSource(admin, 'productuom', 'sku UomFrom UomTo UomConversionFactor', [
    ['A', 'KG', 'EA', 4],
    ['B', 'KG', 'EA', 2],
  ]);
  await deploySources(
    admin,
    {
      uniqueName: 'Lines',
      fields: fieldsOf(
        `Id:INTEGER* Day:DATE Sku:TEXT Quantity:QUANTITY Unit:UOM Currency:CURRENCY Price:MONEY Amount:MONEY
        Ordered:QUANTITY OrderUnit:TEXT OrderCurrency:TEXT`,
        ROLES,
      ),
    },
    {
      uniqueName: 'Costs',
      fields: fieldsOf('Sku:TEXT* Cost:MONEY Currency:CURRENCY Unit:UOM', {
        Cost: { measureType: 'PERUNIT' },
      }),
    },
  );
  await loadSource(
    admin,
    'Lines',
    'Id Day Sku Quantity Unit Currency Price Amount Ordered OrderUnit OrderCurrency',
    [
      [1, '2031-03-31', 'A', 24, 'EA', 'USD', 5, 95, 3, 'BOX', 'CHF'],
      [2, '2031-04-01', 'B', 2, 'BOX', 'USD', 60, 100, 5, 'PAIR', 'EUR'],
      [3, '2031-04-02', 'B', 1, 'EA', 'EUR', '9.50', null, 1, 'EA', 'CHF'],
    ],
  );
  await loadSource(admin, 'Costs', 'Sku Cost Currency Unit', [
    ['A', 24, 'CHF', 'BOX'],
    ['B', 1, 'EUR', 'EA'],
  ]);
  await datamart('Sales', {
    fields: fieldsOf('Day Sku Quantity Price Amount Cost Margin Share', {
      Margin: { expression: 'Price - Cost' },
      Share: { expression: 'SUM(Margin) / SUM(Price)', formatType: 'PERCENT' },
    }),
  });
});

describe('conversions', () => {
  it('converts money at the rate of the pricing date, before it filters (pitfalls 5 and 9)', async () => {
    expect(await ask(['Id', 'Amount'])).toEqual(['1 76', '2 50', '3 null']);
    expect(await ask(['Id'], { filter: where.compare('Amount', 'lessThan', 80) })).toEqual([
      '1',
      '2',
    ]);
    expect(await ask(['Id', 'Price'], inCurrency('USD'))).toEqual(['1 120', '2 120', '3 19']);
  });

  it('gives quantities in the base unit, and extends a price in the unit and currency of its own source', async () => {
    expect(await ask(['Id', 'Quantity', 'Price', 'Cost', 'Margin'])).toEqual([
      '1 24 96 43.2 52.8',
      '2 24 60 24 36',
      '3 1 9.5 1 8.5',
    ]);
  });

  it('follows what each field says about itself', async () => {
    const price = (name: string, conversion: CollectionFieldInput['conversion']) => ({
      name,
      sourceField: 'Price',
      conversion: { ccyCode: 'EUR', ...conversion },
    });
    const cases: [CollectionFieldInput, string][] = [
      [price('ByUnitField', { uomField: 'OrderUnit' }), '10 720 9.5'],
      [price('ByUnitCode', { uomCode: 'BOX' }), '10 120 0.7916666667'],
      [price('ByProductCode', { skuField: 'Sku', uomCode: 'KG' }), '30 720 4.75'],
      [price('ByQuantity', { qtyField: 'Ordered', uomField: 'OrderUnit' }), '15 300 9.5'],
      [
        price('Combined', { skuField: 'Sku', uomCode: 'KG', qtyField: 'Ordered', ccyCode: 'CHF' }),
        '40.5 330 5.225',
      ],
      [{ name: 'Ordered', conversion: { uomField: 'OrderUnit' } }, '36 10 1'],
      [{ name: 'InBoxes', sourceField: 'Ordered', conversion: { uomCode: 'BOX' } }, '36 60 12'],
      [
        {
          name: 'ByCurrencyField',
          sourceField: 'Amount',
          conversion: { ccyField: 'OrderCurrency' },
        },
        '85.5 100 null',
      ],
      [
        { name: 'ByCurrencyCode', sourceField: 'Amount', conversion: { ccyCode: 'CHF' } },
        '85.5 110 null',
      ],
    ];
    const ownFactors = price('ByProductField', { skuField: 'Sku', uomField: 'OrderUnit' });
    await datamart('Cases', {
      fields: [
        ...fieldsOf('Day Sku Quantity OrderUnit OrderCurrency'),
        ...cases.map(([field]) => field),
        ownFactors,
      ],
    });
    const values = async (name: string) =>
      (await queryLines(admin, 'Cases', [name], { rollup: false })).join(' ');
    for (const [{ name }, expected] of cases) expect(await values(name), name).toBe(expected);

    await expect(values('ByProductField')).rejects.toThrow(
      'no conversion from BOX to EA for the product A',
    );
    await loadSource(admin, 'productuom', 'sku UomFrom UomTo UomConversionFactor', [
      ['A', 'BOX', 'EA', 6],
      ['B', 'PAIR', 'EA', 3],
    ]);
    expect(await values('ByProductField')).toBe('20 480 9.5');
  });

  it("takes the datamart's bases before the partition's, and converts no money without a date", async () => {
    const set = (name: string, content: string) =>
      admin.call(commands.settings.set, { params: { name }, body: { data: { content } } });
    await datamart('Own', { baseCcyCode: 'EUR', baseUomCode: 'EA' });
    await datamart('Undated', { fields: fieldsOf('Amount') });
    await set('baseCurrency', 'USD');
    await set('baseUom', 'PAIR');
    const first = (name: string) =>
      queryLines(admin, name, ['Amount', 'Quantity'], { filter: where.equals('Id', 1) });
    const answers = [await first('Sales'), await first('Own')];
    await set('baseCurrency', '');
    await set('baseUom', '');

    expect(answers).toEqual([['95 12'], ['76 24']]);
    expect(await queryLines(admin, 'Undated', ['SUM(Amount)'], inCurrency('EUR'))).toEqual(['195']);
  });

  it('reports a missing rate, but only to a query that needs it', async () => {
    await expect(ask(['SUM(Amount)'], inCurrency('CHF'))).rejects.toThrow(
      'no exchange rate from USD to CHF on 2031-03-31',
    );
    await expect(ask(['Amount'], inCurrency('CHF'))).rejects.toMatchObject({
      status: 201,
      fieldErrors: { exchangeRate: expect.any(String) },
    });
    expect(await ask(['SUM(Quantity)'], inCurrency('CHF'))).toEqual(['49']);
    expect(
      await ask(['SUM(Price)'], { ...inCurrency('CHF'), filter: where.equals('Id', 3) }),
    ).toEqual(['8.6363636364']);
    expect(
      await ask(['SUM(Amount)'], { ...inCurrency('SEK'), filter: where.equals('Id', 3) }),
    ).toEqual(['null']);
  });

  it('fetches rows as they are stored, or as they add up to a query', async () => {
    const body = {
      data: where.equals('Sku', 'B'),
      sortBy: ['-Price'],
      resultFields: ['Price'],
      endRow: 5,
    };
    const params = { collection: 'DM.Sales' };
    const stored = await admin.call(analytics.fetchNoCount, { params, body });
    const converted = await admin.call(analytics.fetch, {
      params,
      body: { ...body, currency: 'USD' },
    });
    expect([stored.rows.map(({ Price }) => Number(Price)), stored.totalRows]).toEqual([
      [60, 9.5],
      null,
    ]);
    expect([converted.rows.map(({ Price }) => Number(Price)), converted.totalRows]).toEqual([
      [120, 19],
      2,
    ]);
  });
});

describe('queries', () => {
  it("answers the manual's request, whose end row is included", async () => {
    const y = { alias: 'y', expr: 'SUM({field})', parameters: { field: 'Price' } };
    const query = {
      datamart: 'prod.Sales',
      filter: null,
      projections: { x: 'Day', y },
      options: { currency: 'EUR' },
    };
    const { response } = await server.send(`${partition.name}/datamart.query`, {
      headers: await server.headersOf(partition.name),
      body: { operationType: 'fetch', startRow: 0, endRow: 1, sortBy: ['y'], data: { query } },
    });
    expect(response).toMatchObject({ startRow: 0, endRow: 1, totalRows: 3 });
    expect(response.data).toEqual([
      { x: '2031-04-02', y: 9.5 },
      { x: '2031-04-01', y: 60 },
    ]);
  });

  it('works a ratio out for each group, and filters, sorts and limits the groups', async () => {
    expect(await ask(['Sku', 'Share'], { sortBy: ['-Share'] })).toEqual([
      'B 0.6402877698',
      'A 0.55',
    ]);
    expect(
      await ask(['Sku', 'Share'], { aggregateFilter: where.compare('Share', 'lessThan', 0.6) }),
    ).toEqual(['A 0.55']);
    expect(await ask(['Sku'], { sortBy: ['-COUNT(*)'], limit: 1 })).toEqual(['B']);
    expect(await ask(['Sku'], { rollup: false, sortBy: ['Price'] })).toEqual(['B', 'B', 'A']);
  });

  it('works expressions out exactly', async () => {
    const ofLastRow: Record<string, string> = {
      'ROUND(Price * (1 - 0.15), 2)': '8.08',
      '1 + 2 * -3 - 7 / 2': '-8.5',
      'Price / (Quantity - 1)': 'null',
      "CASE sku WHEN 'A' THEN 1 WHEN 'B' THEN 2 END": '2',
      "Day BETWEEN '2031-04-01' AND DATE '2031-04-30' AND Sku NOT IN ('A') AND Amount IS NULL":
        'true',
      "'it''s ' || LOWER(Sku) || SUBSTRING(DayMonth, 5)": "it's b-M04",
      "Day + 30 - CAST('2031-01-01' AS DATE)": '121',
      "TO_CHAR(DATE_TRUNC('quarter', Day), 'DD.MM.') || EXTRACT(YEAR FROM Day)": '01.04.2031',
      "COALESCE(Amount, IF(Sku LIKE 'B%', POWER(2, 3), 0))": '8',
    };
    for (const [expression, expected] of Object.entries(ofLastRow)) {
      expect(await ask([expression], { filter: where.equals('Id', 3) }), expression).toEqual([
        expected,
      ]);
    }
    const aggregates = [
      'COUNT(Amount)',
      'COUNT(DISTINCT Sku)',
      'AVG(Amount)',
      'MEDIAN(Amount)',
      'PERCENTILE(Price, 0.25)',
      'MAX(Sku)',
    ];
    expect(await ask(aggregates)).toEqual(['2 2 63 63 9.5 B']);
  });

  it('refuses what is not on the allow-list, and says why', async () => {
    const refused: Record<string, string> = {
      'pg_sleep(10)': 'no function PG_SLEEP',
      '(SELECT password_hash FROM users)': 'In (SELECT',
      'Id; DROP TABLE users': 'Expected the end',
      "Sku = 'open": 'quote is not closed',
      't.partition_id': 'has no field',
      'Sku::regclass': 'no type REGCLASS',
      'SUM(Sku)': 'SUM needs a number, not text',
      'SUM(SUM(Price))': 'cannot take another aggregate',
      'SUM(Price) / Quantity': 'Quantity must stand in an aggregate',
      "Day > '31.12.2031'": 'is not a date',
      'CAST(Sku AS NUMERIC)': 'cannot be worked out',
      [`${'('.repeat(500)}1${')'.repeat(500)}`]: 'levels deep',
    };
    for (const [expression, message] of Object.entries(refused)) {
      await expect(ask([expression]), expression).rejects.toThrow(message);
    }
    const alias = '"; drop table users; --';
    const query = { datamart: 'Sales', projections: { [alias]: 'COUNT(*)' }, sortBy: [alias] };
    expect((await admin.call(analytics.query, { body: { data: { query } } })).rows).toEqual([
      { [alias]: 3 },
    ]);
  });
});

describe('sums that are taken before converting', () => {
  it('give what converting each row gives, empty values and prices per unit included', async () => {
    const { admin: other } = await server.newPartition();
    const fields = fieldsOf(
      'Id:INTEGER* Day:DATE Kind:TEXT Quantity:QUANTITY Unit:UOM Currency:CURRENCY Price:MONEY Amount:MONEY',
      ROLES,
    );
    await deploySources(other, { uniqueName: 'Lines', fields });
    const gap = { name: 'Gap', expression: 'Price - Amount' };
    await deployDatamart(other, {
      uniqueName: 'Many',
      source: 'DMDS.Lines',
      fields: [...fields, gap],
    });
    await loadSource(other, 'ccy', RATES, [
      ['2031-01-01', 'USD', 'EUR', '0.8', null],
      ['2031-01-02', 'USD', 'EUR', '0.5', null],
    ]);
    await loadSource(other, 'uom', 'UomFrom UomTo UomConversionFactor', [['BOX', 'EA', 12]]);
    const rows = Array.from({ length: 200 }, (_, id) => [
      id,
      `2031-01-0${1 + (id % 2)}`,
      id % 3 ? 'a' : 'b',
      id % 7,
      id % 5 ? 'EA' : 'BOX',
      id % 11 ? 'USD' : 'EUR',
      id,
      id % 13 ? id / 4 : null,
    ]);
    await loadSource(other, 'Lines', 'Id Day Kind Quantity Unit Currency Price Amount', rows);
    await reload(other, 'Many');

    const figures = [
      'SUM(Price)',
      'SUM(Gap)',
      'SUM(Quantity)',
      'SUM(Price * Amount)',
      'SUM(Amount) / COUNT(*)',
    ];
    // A condition on each row's amount rules the short cut out.
    const rowByRow = { filter: where.notNull('Price') };
    for (const figure of figures) {
      const projections = ['Kind', figure];
      expect(await queryLines(other, 'Many', projections), figure).toEqual(
        await queryLines(other, 'Many', projections, rowByRow),
      );
    }
    await expect(queryLines(other, 'Many', ['SUM(Price)'], inCurrency('CHF'))).rejects.toThrow(
      'no exchange rate',
    );
  });
});

describe('rollups', () => {
  it('answers from one only what it answers alike, and only until something changes', async () => {
    const fields = fieldsOf('Day Sku Quantity Price Amount Gap', {
      Gap: { expression: 'Price - Amount' },
    });
    await datamart('Summed', {
      fields,
      rollups: [{ fields: ['Sku', 'DayMonth'] }, { fields: ['Sku'], currency: 'SEK' }],
    });
    const summed = (projections: string[], more?: Partial<QueryInput>) =>
      queryLines(admin, 'Summed', projections, more);
    const figures = ['Sku', 'SUM(Price)', 'SUM(Gap)', 'COUNT(*)', 'COUNTDISTINCT(DayMonth)'];
    expect(await summed(figures)).toEqual(['A 96 20 1 1', 'B 69.5 10 2 1']);

    // With the datamart's own rows hidden, only a rollup can still give figures.
    const [{ typedId, calculationMessages }] = await admin.call(analytics.collections, {
      params: { typeOrCollection: 'DM.Summed' },
    });
    expect(calculationMessages).toEqual([expect.stringContaining('to SEK')]);
    await sql`delete from ${sql.table(`analytics.c${Number.parseInt(typedId, 10)}`)}`.execute(
      server.db,
    );
    expect(await summed(figures, { filter: where.equals('DayMonth', '2031-M04') })).toEqual([
      'B 69.5 10 2 1',
    ]);
    for (const other of ['AVG(Price)', 'SUM(Price - Amount)', 'MAX(Price)', 'MIN(Day)']) {
      expect(await summed([other]), other).toEqual(['null']);
    }
    expect(await summed(['SUM(Price)'], inCurrency('USD'))).toEqual(['null']);
    expect(
      await summed(['SUM(Price)'], { filter: where.compare('Price', 'greaterThan', 0) }),
    ).toEqual(['null']);
    await loadSource(admin, 'ccy', RATES, [['2040-01-01', 'EUR', 'USD', 3, null]]);
    expect(await summed(['SUM(Price)'])).toEqual(['null']);
  });
});
