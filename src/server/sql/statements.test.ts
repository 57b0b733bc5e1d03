import fc from 'fast-check';
import {
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  sql,
} from 'kysely';
import { describe, expect, it } from 'vitest';
import { parseExpression } from '../expressions/parse.ts';
import { ExpressionError, type Expression } from '../expressions/syntax.ts';
import { compileChange } from './compile/change.ts';
import { Compilation } from './compile/compilation.ts';
import { compileQuery, topOf } from './compile/query.ts';
import type { Relation } from './compile/relation.ts';
import { parseChange, parseQuery } from './parse/statement.ts';

const RUNS = { seed: 7, numRuns: 400 };

const db = new Kysely({
  dialect: {
    createDriver: () => new DummyDriver(),
    createAdapter: () => new PostgresAdapter(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
    createIntrospector: (kysely) => new PostgresIntrospector(kysely),
  },
});

const SALES: Relation = {
  name: 'Sales',
  sql: sql.id('own'),
  columns: [
    { name: 'Sku', type: 'TEXT' },
    { name: 'Price', type: 'MONEY' },
    { name: 'Day', type: 'DATE' },
  ],
};

function compiled(text: string) {
  return compileQuery(parseQuery(text), topOf(new Compilation(), [SALES])).sql.compile(db);
}

function compiledChange(text: string) {
  const change = parseChange(text);
  if (change.kind === 'drop') return null;
  return compileChange(change, SALES, topOf(new Compilation(), [SALES]), 10).compile(db);
}

/** The error's class, or null. */
function failureOf(work: () => unknown) {
  try {
    work();
    return null;
  } catch (error) {
    return error instanceof ExpressionError ? ExpressionError : error;
  }
}

const VALID = [
  `WITH best ( s , p ) AS ( SELECT Sku , MAX ( Price ) FROM Sales GROUP BY 1 HAVING COUNT ( * ) > 1 )
   SELECT DISTINCT a . * , p FROM Sales a LEFT JOIN best ON s = a . Sku AND p IS NOT NULL
   WHERE a . Sku IN ( SELECT s FROM best ) ORDER BY p DESC NULLS LAST LIMIT 5 OFFSET 1`,
  `SELECT SUM ( Price ) OVER ( PARTITION BY Sku ORDER BY Day ROWS BETWEEN 2 PRECEDING AND CURRENT ROW ) ,
   CASE WHEN Sku LIKE 'a%' THEN - 1.50 ELSE CAST ( Sku AS DECIMAL ( 9 , 2 ) ) END FROM Sales
   UNION ALL SELECT 1 , ( SELECT MIN ( Price ) FILTER ( WHERE Day < DATE '2031-07-01' ) FROM Sales )`,
  `UPDATE Sales s SET Price = Price * 2 WHERE EXISTS ( SELECT 1 FROM Sales JOIN Sales b USING ( Sku ) )`,
  `INSERT INTO Sales ( Sku , Price ) VALUES ( 'a' || 'b' , .5 ) , ( NULL , 1e3 )`,
].map((text) => text.split(/\s+/));

const word = fc.constantFrom(
  ...new Set(VALID.flat()),
  '?',
  ';',
  '"',
  "'",
  '/*',
  '--',
  '1.',
  '1e99',
);

/** A valid statement with a few of its words replaced or left out. */
const nearMiss = fc
  .tuple(
    fc.constantFrom(...VALID),
    fc.array(fc.tuple(fc.nat(), fc.oneof(word, fc.constant(''))), { maxLength: 3 }),
  )
  .map(([words, edits]) => {
    const replacements = new Map(edits.map(([place, other]) => [place % words.length, other]));
    return words.map((own, place) => replacements.get(place) ?? own).join(' ');
  });

const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.array(word).map((words) => words.join(' ')),
  { arbitrary: nearMiss, weight: 4 },
);

describe('any text', () => {
  it('compiles or is refused, and never fails in another way', () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(anyText, (text) => {
        for (const read of [parseExpression, compiled, compiledChange]) {
          outcomes.add(failureOf(() => read(text)));
        }
        expect([null, ExpressionError]).toEqual(expect.arrayContaining([...outcomes]));
      }),
      { ...RUNS, numRuns: 1500 },
    );
    expect(outcomes.size).toBe(2);
  });

  it('reaches the database only as a parameter, whether it is a value or a name', () => {
    const statement = (text: string) => {
      const [value, name] = [`'${text.replaceAll("'", "''")}'`, `"x${text.replaceAll('"', '""')}"`];
      return compiled(`WITH ${name} AS (SELECT ${value} AS ${name} FROM Sales ${name})
        SELECT ${name}.${name} FROM ${name} ORDER BY ${name}`);
    };
    const plain = statement('a').sql;
    fc.assert(
      fc.property(anyText, (text) => {
        const { sql: emitted, parameters } = statement(text);
        expect(emitted).toBe(plain);
        expect(parameters[0]).toBe(text);
      }),
      RUNS,
    );
  });

  it.each([
    ['parentheses', `SELECT ${'('.repeat(40_000)}1`, /nested more than 100/],
    ['a chain', `SELECT 1${'+1'.repeat(40_000)}`, /nested more than 100/],
    ['signs', `SELECT ${'- '.repeat(40_000)}1`, /nested more than 100/],
    ['comments', `SELECT ${'/* '.repeat(30_000)}`, /cannot be read/],
    ['digits', `SELECT ${'1'.repeat(90_000)}a`, /cannot be read/],
    ['a number', `SELECT ${'1'.repeat(90_000)}`, /digits/],
    ['subqueries', `${'SELECT ('.repeat(12)}SELECT 1${')'.repeat(12)}`, /nested more than 10 deep/],
    ['unions', `SELECT 1${' UNION SELECT 1'.repeat(6000)}`, /more than 50/],
    ['length', `SELECT 1${' '.repeat(100_000)}`, /longer than 100000/],
    [
      'subqueries that CASE repeats',
      `${'SELECT CASE ('.repeat(9)}SELECT 1${`) ${'WHEN 1 THEN 1 '.repeat(20)} END`.repeat(9)}`,
      /more than 20000 parts/,
    ],
  ])('is refused past the limit on %s', (_, text, message) => {
    expect(() => compiled(text)).toThrow(message);
  });

  it('compiles at the limits of depth', () => {
    const chain = '+1'.repeat(95);
    const { parameters } = compiled(`${'SELECT ('.repeat(10)}SELECT 1${`)${chain}`.repeat(10)}`);
    expect(parameters).toHaveLength(951);
  });
});

describe('an expression', () => {
  const LEVELS = [['OR'], ['AND'], ['=', '<', '>='], ['||'], ['+', '-'], ['*', '/', '%']];
  const levelOf = (sign: string) => LEVELS.findIndex((signs) => signs.includes(sign));
  type Tree = string | [Tree, string, Tree];

  const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom('a', 'b', 'c'),
      fc.tuple(tie('tree'), fc.constantFrom(...LEVELS.flat()), tie('tree')),
    ),
  }));

  /** With only the parentheses that SQL needs. */
  function written(part: Tree, least = 0): string {
    if (typeof part === 'string') return part;
    const [left, sign, right] = part;
    const level = levelOf(sign);
    const isLeftToRight = level > levelOf('=');
    const text = `${written(left, isLeftToRight ? level : level + 1)} ${sign} ${written(right, level + 1)}`;
    return level < least ? `(${text})` : text;
  }

  function treeOf(expression: Expression): unknown {
    if (expression.kind !== 'operation') return expression.kind === 'field' && expression.name;
    const [left, ...others] = expression.operands.map(treeOf);
    return [left, expression.name, ...others];
  }

  it('binds its operators as SQL does', () => {
    fc.assert(
      fc.property(tree, (part) => {
        expect(treeOf(parseExpression(written(part)))).toEqual(part);
      }),
      RUNS,
    );
  });

  it('keeps every digit of a number', () => {
    const digits = fc.stringMatching(/^(0|[1-9]\d{0,35})\.\d{1,35}$/, { size: 'medium' });
    fc.assert(
      fc.property(digits, (number) => {
        expect(compiled(`SELECT ${number}`).parameters).toEqual([number]);
      }),
      RUNS,
    );
  });
});

describe('a statement', () => {
  it.each([
    ['SELECT * FROM users', 'There is no table "users". Its tables are: Sales.'],
    ['SELECT * FROM own', 'There is no table "own"'],
    ['SELECT * FROM pg_catalog.pg_class', 'There is no table "pg_catalog.pg_class"'],
    ['SELECT * FROM "analytics.c1"', 'There is no table "analytics.c1"'],
    ['SELECT (SELECT 1 FROM pg_tables) FROM Sales', 'There is no table "pg_tables"'],
    ['WITH users AS (SELECT * FROM users) SELECT 1', 'There is no table "users"'],
    ['SELECT * FROM generate_series(1, 9)', 'FROM cannot take "generate_series(…)"'],
    ['SELECT version()', 'There is no function VERSION'],
    ['SELECT "pg_sleep"(1)', 'There is no function PG_SLEEP'],
    ['SELECT pg_sleep(1) OVER ()', 'There is no window function PG_SLEEP'],
    ['SELECT current_user', 'There is no column "current_user"'],
    ['SELECT ctid FROM Sales', 'There is no column "ctid"'],
    ['SELECT c0 FROM Sales', 'There is no column "c0"'],
    ['SELECT Sales FROM Sales', 'There is no column "Sales"'],
    ["SELECT 'users'::regclass", 'There is no type REGCLASS'],
    ['SELECT 1; DELETE FROM Sales', '"DELETE" stands at character 11'],
    ['SELECT * INTO copy FROM Sales', '"INTO" stands'],
    ['SELECT * FROM Sales FOR UPDATE', '"FOR" stands'],
    ['SELECT * FROM Sales NATURAL JOIN Sales b', '"NATURAL" stands'],
    ['WITH gone AS (DELETE FROM Sales) SELECT 1', '"DELETE" stands'],
    ['WITH RECURSIVE r AS (SELECT 1) SELECT 1', 'There is no WITH RECURSIVE'],
    ['SELECT Sku FROM Sales, Sales b', 'Two tables have the column "Sku"'],
    ['SELECT 1 FROM Sales, sales', 'The table "sales" is named twice'],
    ['SELECT Sku, SUM(Price) FROM Sales', '"Sku" must stand in GROUP BY or in an aggregate'],
    ['SELECT Nope FROM Sales GROUP BY Nope', 'There is no column "Nope"'],
    ['SELECT 1 FROM Sales WHERE SUM(Price) > 1', 'SUM cannot stand in WHERE'],
    ['SELECT DISTINCT Sku FROM Sales ORDER BY Price', 'ORDER BY can only name what is selected'],
    ['SELECT Sku FROM Sales ORDER BY 2', 'There is no column number "2"'],
    ['SELECT Sku FROM Sales UNION SELECT Price FROM Sales', 'needs text, not a number'],
    ['SELECT (SELECT * FROM Sales)', 'must have one column, not 3'],
    ['SELECT 1 LIMIT -1', 'LIMIT takes a whole number'],
    ['SELECT ?', 'Each "?" needs one value'],
  ])('%s is refused', (text, message) => {
    expect(() => compiled(text)).toThrow(message);
  });
});
