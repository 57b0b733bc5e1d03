import { sql } from 'kysely';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { commands, Decimal, stringifyJson } from '../../client/index.ts';
import { explaining } from '../analytics/query/session.ts';
import { CHUNK_SIZE } from '../calculation/pipeline.ts';
import {
  deployDatamart,
  deploySources,
  fieldsOf,
  loadSource,
  reload,
} from '../testing/analytics.ts';
import { addCostedProducts, addLogic, addLookupTable } from '../testing/fixtures.ts';
import { addPriceList } from '../testing/lists.ts';
import { runCode } from '../testing/run-code.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';
import { Compilation } from './compile/compilation.ts';
import { compileQuery, topOf } from './compile/query.ts';
import { parseQuery } from './parse/statement.ts';
import { createStorage, dropSilentTables } from './tables/storage.ts';

const server = serverForTests();
let partition: TestPartition;

async function storedTables() {
  const { rows } = await sql<{ count: number }>`
    select (select count(*) from pg_tables where schemaname = 'logic_sql')
      + (select count(*) from logic_tables) as count`.execute(server.db);
  return rows[0].count;
}

beforeAll(async () => {
  partition = await server.newPartition();
  const { admin } = partition;
  const fields = fieldsOf('Id:TEXT* Sku:TEXT Day:DATE Currency:CURRENCY Revenue:MONEY', {
    Day: { functionalType: 'PRICINGDATE' },
  });
  await deploySources(
    admin,
    { uniqueName: 'Invoices', fields },
    { uniqueName: 'Targets', fields: fieldsOf('Item:TEXT* Target:NUMBER') },
  );
  await deployDatamart(admin, { uniqueName: 'Sales', source: 'DMDS.Invoices' });
  await loadSource(admin, 'ccy', 'CcyFrom CcyTo CcyValidFrom CcyExchangeRate', [
    ['USD', 'EUR', '2031-01-01', '0.8'],
  ]);
  await loadSource(admin, 'Invoices', 'Id Sku Day Currency Revenue', [
    ['1', 'A', '2031-07-01', 'EUR', '100'],
    ['2', 'A', '2031-08-01', 'USD', '50'],
    ['3', 'B', '2031-08-02', 'EUR', '7.5'],
  ]);
  await loadSource(admin, 'Targets', 'Item Target', [['A', 200]]);
  await reload(admin, 'DM.Sales');
  await addCostedProducts(admin, { A: '1.10', B: '2.20' });
});

// Whatever a test did, it leaves no table behind.
afterEach(async () => {
  await vi.waitUntil(async () => (await storedTables()) === 0, { timeout: 10_000 });
});

async function valueOf(code: string) {
  const { value, warnings } = await runCode(partition.admin, code);
  expect(warnings ?? []).toEqual([]);
  return value;
}

/** What each of the calls gives or throws, as text. */
async function outcomesOf(setUp: string, calls: string[]): Promise<string[]> {
  const closures = calls.map((call) => `{ -> ${call} }`).join(',\n');
  const code = `${setUp}
    [${closures}].collect { call -> try { "\${call()}" } catch (error) { error.message } }`;
  return JSON.parse(await valueOf(code));
}

const SOURCES = `
  def ctx = api.getDatamartContext()
  def sales = ctx.newQuery(ctx.getDatamart('Sales')).select('Sku').select('SUM(Revenue)', 'Revenue')
  def targets = ctx.newQuery(ctx.getDataSource('Targets')).select('Item').select('Target');`;

describe('SQL over queries', () => {
  it('joins converted rows as T1 and T2, whose columns a logic may spell in any case', async () => {
    const value = await valueOf(`${SOURCES}
      ctx.executeSqlQuery('''SELECT T1.Sku, revenue / Target AS "Share" FROM T1
        LEFT JOIN T2 ON Item = T1.Sku ORDER BY 1''', sales, targets).collect { [it.sku, it.Share] }`);
    expect(value).toBe('[["A",0.7],["B",null]]');
  });

  it("takes named sources, WITH queries and bound values, and keeps a source's limit", async () => {
    const value = await valueOf(`${SOURCES}
      def query = ctx.newSqlQuery().addSource(sales.orderBy('Revenue').setMaxRows(1), 'least').addSource(targets)
        .addWith('SELECT Item, Target * ? AS Goal FROM T2 WHERE Item <> ?', 1.5, "x' OR '")
        .addWith('SELECT Sku FROM least WHERE Sku = ?', 'chosen', 'B')
        .setQuery("SELECT Sku, Goal, ? AS Note FROM chosen, T3", 'why?')
      ctx.executeSqlQuery(query)`);
    expect(value).toBe('[{"Sku":"B","Goal":300.0,"Note":"why?"}]');
  });

  it('reads nothing but its sources, and reports a missing rate', async () => {
    const select = (text: string) => `ctx.executeSqlQuery('${text}', sales)`;
    expect(
      await outcomesOf(SOURCES, [
        select('SELECT * FROM Invoices'),
        select('SELECT Day FROM T1'),
        select('DELETE FROM T1'),
        `ctx.executeSqlQuery('SELECT * FROM T1', sales.setOptions([currency: 'CHF']))`,
      ]),
    ).toEqual([
      'In the SQL: There is no table "Invoices". Its tables are: T1.',
      'In the SQL: There is no column "Day".',
      'In the SQL: Expected "SELECT", but "DELETE" stands at character 1.',
      expect.stringContaining('There is no exchange rate from EUR to CHF on 2031-07-01'),
    ]);
  });

  it("answers datamart.sqlquery by pages, for analysts of the datamart's own partition", async () => {
    const [{ typedId }] = await partition.admin.call(commands.analytics.collections, {
      params: { typeOrCollection: 'DM.Sales' },
    });
    const data = {
      sources: { s0: { query: { source: typedId, projections: ['Id', 'Revenue'] } } },
      with: { w0: 'SELECT Id, SUM(Revenue) OVER (ORDER BY Id) AS SoFar FROM s0' },
      sql: 'SELECT * FROM w0 ORDER BY Id DESC',
    };
    const call = { body: { data, startRow: 1, endRow: 1 } };
    const { rows, totalRows } = await partition.admin.call(commands.analytics.sqlQuery, call);
    expect([stringifyJson(rows), totalRows]).toEqual(['[{"Id":"2","SoFar":140}]', 3]);

    const stranger = (await server.newPartition()).admin;
    await expect(stranger.call(commands.analytics.sqlQuery, call)).rejects.toThrow(/no deployed/);
    const seller = await partition.addUser('seller', ['PRICESHOP']);
    await expect(seller.call(commands.analytics.sqlQuery, call)).rejects.toThrow(/PA_DATAANALYZER/);
  });
});

const TABLES = `
  def tables = api.getTableContext()
  tables.createTable('Lines', [Id: DataType.LONG, Sku: DataType.STRING, Price: DataType.NUMBER], ['Sku'])
  tables.loadRows('Lines', [[Id: 1, Sku: 'a', Price: 1.50], [id: 2, SKU: 'a', Price: 2.25, Other: 1],
    [Id: 3, Sku: 'B', Price: 10], [Id: 4, Sku: 'c']])
  tables.createTable('Skus', [Sku: DataType.STRING, Factor: DataType.NUMBER], null)
  tables.loadRows('Skus', [[Sku: 'a', Factor: 2], [Sku: 'z', Factor: 3]])
  def rows = { text -> tables.executeQuery(text).collect { it.values().join(' ') }.join('; ') };`;

describe('a table context', () => {
  it('answers each kind of query', async () => {
    const answers = {
      'SELECT l.Sku, Price * Factor FROM Lines l JOIN Skus s ON (l.Sku = s.Sku) ORDER BY Id':
        'a 3.00; a 4.50',
      'SELECT DISTINCT Sku FROM Lines ORDER BY Sku': 'a; B; c',
      'SELECT * FROM Skus FULL JOIN Lines USING (Sku) ORDER BY Sku DESC LIMIT 2':
        'z 3 null null; c null 4 null',
      'SELECT COUNT(*) FROM Lines a, Lines b RIGHT JOIN Skus s ON s.Sku = b.Sku': '12',
      'SELECT Id FROM Lines ORDER BY Price * 2 DESC NULLS LAST LIMIT 2 OFFSET 1': '2; 1',
      'SELECT ROUND(Price, 0) + 1, COUNT(*) n FROM Lines GROUP BY round(lines.price, 0) HAVING n > 1':
        '3 2',
      'SELECT Id % 2 AS odd, AVG(Price) FROM Lines GROUP BY odd ORDER BY SUM(Id)': '1 5.75; 0 2.25',
      'SELECT Sku, SUM(Id) / SUM(SUM(Id)) OVER () FROM Lines GROUP BY 1 ORDER BY 1':
        'a 0.3; B 0.3; c 0.4',
      'SELECT COUNT(*) FILTER (WHERE Price > 2), PERCENTILE_CONT(0.75) WITHIN GROUP (ORDER BY Id) FROM Lines':
        '2 3.25',
      'SELECT Id FROM Lines WHERE Sku NOT IN (SELECT Sku FROM Skus) ORDER BY Id': '3; 4',
      'SELECT Sku FROM Skus s WHERE NOT EXISTS (SELECT 1 FROM Lines WHERE Sku = s.Sku)': 'z',
      'SELECT (SELECT MAX(Price) FROM Lines WHERE Sku = s.Sku) FROM Skus s GROUP BY Sku ORDER BY Sku':
        '2.25; null',
      'SELECT Id FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY Sku ORDER BY Price DESC) n FROM Lines) WHERE n = 2':
        '1',
      'SELECT LAG(Price, 1, 0) OVER (ORDER BY Id), MAX(Sku) OVER (ORDER BY Id ROWS 1 PRECEDING) FROM Lines ORDER BY Id':
        '0 a; 1.50 a; 2.25 B; 10 c',
      'SELECT RANK() OVER (ORDER BY Sku), NTILE(2) OVER (ORDER BY Id), COUNT(*) OVER () FROM Lines ORDER BY Id':
        '1 1 4; 1 1 4; 3 2 4; 4 2 4',
      'WITH s (x) AS (SELECT Sku FROM Skus), t AS (SELECT x FROM s UNION SELECT NULL) SELECT * FROM t ORDER BY x':
        'a; z; null',
      'SELECT Sku FROM Skus UNION ALL SELECT Sku FROM Skus INTERSECT (SELECT Sku FROM Lines LIMIT 9) ORDER BY 1':
        'a; a; z',
      'SELECT (SELECT Id FROM Lines)': expect.stringContaining('more than one row'),
      'SELECT SUM(Id) OVER (ROWS UNBOUNDED FOLLOWING) FROM Lines':
        expect.stringContaining('frame start'),
      'SELECT SUM(RANK() OVER ()) OVER () FROM Lines': expect.stringContaining('cannot be nested'),
      'SELECT * FROM users': 'In the SQL: There is no table "users". Its tables are: Lines, Skus.',
    };
    const texts = Object.keys(answers);
    const outcomes = await outcomesOf(
      TABLES,
      texts.map((text) => `rows('${text}')`),
    );
    expect(Object.fromEntries(texts.map((text, index) => [text, outcomes[index]]))).toEqual(
      answers,
    );
  });

  it('changes rows, counts them, and leaves a table alone when a call fails', async () => {
    const update = (text: string) => `tables.executeUpdate("${text}")`;
    const steps = [
      [update("INSERT INTO Skus VALUES ('b', 0.5), ('', NULL)"), '2'],
      [update('INSERT INTO Skus (Sku) SELECT Sku FROM Lines WHERE Id > 3 LIMIT 5'), '1'],
      [
        update(
          'UPDATE Lines l SET Price = Price * (SELECT Factor FROM Skus WHERE Sku = l.Sku), Id = Id * 1.4 WHERE Id < 3',
        ),
        '2',
      ],
      [update('DELETE FROM Lines WHERE Price IS NULL'), '1'],
      [`tables.loadRows('Lines', [[Id: 8], [Id: 'x']])`, 'Row 2, Id: "x" is not a number.'],
      [
        `tables.loadRows('Lines', [[Nr: 8]])`,
        'No key of the rows, such as "Nr", is a column of Lines.',
      ],
      [
        `tables.createTable('Lines', 'SELECT CAST(Sku AS INT) FROM Lines')`,
        expect.stringContaining('invalid input'),
      ],
      [
        update('UPDATE users SET version = 1'),
        expect.stringContaining('There is no table "users"'),
      ],
      [
        `20.times { ${update('UPDATE Skus SET Sku = Sku || Sku')} }`,
        'A text would be longer than 4000 characters.',
      ],
      [`rows('SELECT * FROM Lines ORDER BY Price')`, '1 a 3.00; 3 a 4.50; 3 B 10'],
      [`[tables.count('lines'), tables.count('Skus'), tables.totalRows]`, '[3, 5, 9]'],
      [
        `tables.createTable('lines', 'SELECT SUM(Price) AS Total FROM Lines'); tables.dropTable('Skus'); tables.totalRows`,
        '1',
      ],
      [`tables.printTablesDefinitions('L%')`, 'lines (1 row)\n  Total NUMERIC'],
      [
        `${update('DROP TABLE Lines')}; rows('SELECT * FROM Lines')`,
        expect.stringContaining('are: none'),
      ],
    ];
    const outcomes = await outcomesOf(
      TABLES,
      steps.map(([call]) => call),
    );
    expect(outcomes).toEqual(steps.map(([, outcome]) => outcome));
  });

  it('gives every value back as it was loaded', async () => {
    const value = await valueOf(`
      def tables = api.getTableContext()
      def row = [s: '', n: 0.12345678901234567890120, l: 9007199254740993L, b: false,
        d: api.parseDate('yyyy-MM-dd', '2031-07-01'), t: api.parseDate('yyyy-MM-dd HH:mm', '2031-07-01 09:30')]
      tables.createTable('All', [s: DataType.STRING, n: DataType.NUMBER, l: DataType.LONG,
        b: DataType.BOOLEAN, d: DataType.DATE, t: DataType.DATETIME], null)
      tables.loadRows('All', [row])
      def back = tables.executeQuery('SELECT * FROM "All"')[0]
      [back == row, back.n, back.l]`);
    expect(value).toBe('[true,0.12345678901234567890120,9007199254740993]');
  });

  it('takes its columns from master data, a lookup table or a query', async () => {
    await addLookupTable(partition.admin, 'Markups', { A: Decimal.from('0.25') });
    const value = await valueOf(`${SOURCES}
      def tables = api.getTableContext()
      tables.createTableFromProductMaster('Products', ['sku', 'Cost'])
      tables.createTableFromCustomerMaster('Customers', null)
      tables.createTableFromLookupTable('Markups', api.findLookupTable('Markups').id, ['name', 'value'])
      tables.createTableFromQueryResult('Sold', ctx.executeQuery(sales))
      tables.createTableFromQuery('Goals', targets)
      tables.loadRows('Markups', api.findLookupTableValues('Markups'))
      [tables.loadRows('Products', api.stream('P', null)), tables.loadRows('Goals', ctx.streamQuery(targets)),
       tables.executeQuery('''SELECT Cost * (1 + Value) AS Price, Revenue, Target,
         (SELECT COUNT(customerId) FROM Customers) AS Customers
         FROM Products JOIN Markups ON name = sku JOIN Sold USING (sku) JOIN Goals ON Item = name''')]`);
    expect(value).toBe('[2,1,[{"Price":1.3750,"Revenue":140,"Target":200,"Customers":0}]]');
  });

  it('holds 100,000 rows, and refuses a join of each with each at once', async () => {
    const setUp = `
      def tables = api.getTableContext()
      tables.createTable('Few', [n: DataType.LONG], null)
      tables.loadRows('Few', (1..400).collect { [n: it] });`;
    const tooMany = expect.stringContaining('at most 100,000 rows');
    expect(
      await outcomesOf(setUp, [
        `tables.createTable('Many', 'SELECT a.n FROM Few a, Few b WHERE b.n < 250'); tables.totalRows`,
        `tables.loadRows('Few', [[n: 1]])`,
        `tables.executeUpdate('INSERT INTO Few VALUES (1)')`,
        `tables.executeQuery('SELECT COUNT(*) FROM Many a JOIN Many b ON a.n < b.n')`,
        `tables.dropTable('Many'); tables.loadRows('Few', [[n: 1]]) + tables.count('Few')`,
      ]),
    ).toEqual(['100000', tooMany, tooMany, expect.stringContaining('50,000,000 pairs'), '402']);
  });

  it('is apart from every other, of which only the last ten that were used are kept', async () => {
    const setUp = `${TABLES}
      def fill = { api.getTableContext().tap { createTable('Lines', [Id: DataType.LONG], null) } }
      def idle = fill()
      9.times { fill(); tables.count('Lines') };`;
    expect(
      await outcomesOf(setUp, [
        `tables.count('Lines')`,
        `api.getTableContext().executeQuery('SELECT * FROM Lines')`,
        `idle.count('Lines')`,
      ]),
    ).toEqual([
      '4',
      expect.stringContaining('no table "Lines"'),
      expect.stringContaining('is gone'),
    ]);
  });

  it('is loaded once for all the runs of a list', async () => {
    const { admin } = await server.newPartition();
    const costs = Array.from({ length: CHUNK_SIZE + 1 }, (_, index) => [
      `P${index}`,
      String(index),
    ]);
    await addCostedProducts(admin, Object.fromEntries(costs));
    await addLogic(admin, 'FromTable', {
      Price: `
        if (!api.global.tables) {
          api.global.tables = api.getTableContext()
          api.global.tables.createTableFromProductMaster('Costs', ['sku', 'Cost'])
          api.global.tables.loadRows('Costs', api.stream('P', null))
        }
        api.global.tables.executeQuery("SELECT Cost * 2 FROM Costs WHERE sku = '\${api.product('sku')}'").value`,
    });
    const list = await addPriceList(admin, {
      configuration: { defaultFormulaOverride: 'FromTable' },
    });
    const doubled = costs.map(([sku, cost]) => `${sku} ${Number(cost) * 2}`);
    expect((await list.prices()).toSorted()).toEqual(doubled.toSorted());
  });

  it('is dropped when its logic fails, and after a crash', async () => {
    await expect(runCode(partition.admin, `${TABLES} 1 / 0`)).rejects.toThrow(/zero/);
    expect(await storedTables()).toBe(0);

    await createStorage(server.db, 'Left', [{ name: 'Behind', type: 'TEXT' }]);
    await dropSilentTables(server.db);
    expect(await storedTables()).toBe(2);
    await sql`update logic_tables set heartbeat_at = now() - interval '11 minutes'`.execute(
      server.db,
    );
    await dropSilentTables(server.db);
  });
});

describe('a statement that would run for hours', () => {
  const numbers = {
    name: 'Numbers',
    columns: [{ name: 'n', type: 'INTEGER' as const }],
    sql: sql`(select n::numeric as c0 from generate_series(1, 30000) as n)`,
  };

  it.each([
    'SELECT COUNT(*) FROM Numbers a, Numbers b, Numbers c',
    'SELECT COUNT(*) FROM Numbers a JOIN Numbers b ON a.n * 0 = b.n * 0',
    'SELECT COUNT(*) FROM Numbers a JOIN Numbers b ON a.n + b.n < 0',
    'SELECT SUM((SELECT COUNT(*) FROM Numbers b WHERE b.n + a.n < 0)) FROM Numbers a',
    'SELECT MIN(n) OVER (ORDER BY n ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) FROM Numbers',
  ])('stops itself: %s', async (text) => {
    const { sql: query } = compileQuery(parseQuery(text), topOf(new Compilation(0.15), [numbers]));
    await expect(explaining(() => query.execute(server.db))).rejects.toThrow(
      'The statement took more than 0.15 seconds.',
    );
  });
});
