import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  allOf,
  anyOf,
  commands,
  Decimal,
  noneOf,
  where,
  type Client,
  type Criteria,
  type FetchQuery,
  type JsonObject,
} from '../../client/index.ts';
import { add, fetchRows, load, pluck } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const [COST, LIST, LAUNCH, FREE] = ['attribute1', 'attribute2', 'attribute3', 'attribute4'];
let admin: Client;

beforeAll(async () => {
  ({ admin } = await server.newPartition());
  await add(admin, 'PAM', { fieldName: COST, label: 'Cost', fieldType: 1 });
  await add(admin, 'PAM', { fieldName: LIST, label: 'List', fieldType: 3 });
  await add(admin, 'PAM', { fieldName: LAUNCH, label: 'Launch', fieldType: 4 });
  await load(
    admin,
    'P',
    ['sku', 'label', 'currency', COST, LIST, LAUNCH, FREE],
    [
      ['A', 'Apple 100%', 'EUR', '9', 9, '2031-07-01', 10],
      ['B', 'banana_split', 'EUR', '10.50', 10, '2031-06-30', Decimal.from('9.5')],
      ['C', 'Äpfel C\\', 'USD', '100', 200, '2032-01-01', 'ten'],
      ['D', null, null, null, null, null, null],
    ],
  );
});

async function skus(filter: JsonObject | undefined, sortBy?: string[]) {
  return pluck(await fetchRows(admin, 'P', filter, sortBy), 'sku').join('');
}

function fetchProducts(body: FetchQuery) {
  return admin.call(commands.data.fetch, { params: { type: 'P' }, body });
}

describe('operators', () => {
  it.each([
    [COST, 'equals', '10.5', 'B'],
    [COST, 'notEqual', 9, 'BCD'],
    [COST, 'greaterThan', 9, 'BC'],
    [COST, 'lessThan', '100', 'AB'],
    [COST, 'greaterOrEqual', Decimal.from('10.5'), 'BC'],
    [COST, 'lessOrEqual', 9, 'A'],
    [COST, 'inSet', [9, '100.0'], 'AC'],
    [COST, 'inset', [9, null], 'AD'],
    [COST, 'notInSet', [9], 'BCD'],
    [COST, 'inSet', [], ''],
    [COST, 'between', [9, 100], 'B'],
    [COST, 'betweenInclusive', [9, 100], 'ABC'],
    [COST, 'isNull', undefined, 'D'],
    [COST, 'notNull', undefined, 'ABC'],
    [COST, 'equals', null, 'D'],
    [LIST, 'greaterThan', Decimal.from('9.5'), 'BC'],
    [LAUNCH, 'greaterOrEqual', '2031-07-01', 'AC'],
    [LAUNCH, 'equals', '2031-06-30T22:00:00.000Z', 'B'],
    [FREE, 'greaterThan', Decimal.from('9.6'), 'A'],
    [FREE, 'equals', 'ten', 'C'],
    [FREE, 'inSet', ['9.50', 'ten'], 'BC'],
    ['createDate', 'greaterThan', '2001-01-01T00:00:00', 'ABCD'],
    ['label', 'iEquals', 'APPLE 100%', 'A'],
    ['label', 'iNotEqual', 'APPLE 100%', 'BCD'],
    ['label', 'contains', 'pp', 'A'],
    ['label', 'contains', 'PP', ''],
    ['label', 'startsWith', 'ban', 'B'],
    ['label', 'endsWith', 'split', 'B'],
    ['label', 'iContains', 'äPF', 'C'],
    ['label', 'iStartsWith', 'BAN', 'B'],
    ['label', 'iEndsWith', 'SPLIT', 'B'],
    ['label', 'notContains', 'pp', 'BCD'],
    ['label', 'notStartsWith', 'ban', 'ACD'],
    ['label', 'notEndsWith', 'split', 'ACD'],
    ['label', 'iNotContains', 'PP', 'BCD'],
    ['label', 'iNotStartsWith', 'BAN', 'ACD'],
    ['label', 'iNotEndsWith', 'SPLIT', 'ACD'],
    ['label', 'regexp', '^[a-z]+_', 'B'],
    ['label', 'iregexp', '^apple \\d+', 'A'],
    [COST, 'equalsField', LIST, 'A'],
    [COST, 'notEqualField', LIST, 'BCD'],
    [COST, 'greaterThanField', LIST, 'B'],
    [COST, 'lessThanField', LIST, 'C'],
    [COST, 'greaterOrEqualField', LIST, 'AB'],
    [COST, 'lessOrEqualField', LIST, 'AC'],
    ['label', 'containsField', 'sku', 'AC'],
    ['label', 'startsWithField', 'sku', 'A'],
    [COST, 'endsWithField', LIST, 'A'],
    ['label', 'iContains', '%', 'A'],
    ['label', 'iContains', '_', 'B'],
    ['label', 'iContains', '\\', 'C'],
    ['label', 'iContains', "' or 1=1 --", ''],
  ])('%s %s %j matches "%s"', async (fieldName, operator, value, expected) => {
    expect(await skus({ fieldName, operator, value })).toBe(expected);
  });

  it('combines any criteria as plain logic would', async () => {
    type Case = { criteria: Criteria; matches: (sku: string) => boolean };
    const leaf = (criteria: Criteria, matching: string): Case => ({
      criteria,
      matches: (sku) => matching.includes(sku),
    });
    const leaves = fc.constantFrom(
      leaf(where.equals('currency', 'EUR'), 'AB'),
      leaf(where.compare(COST, 'greaterThan', 9), 'BC'),
      leaf(where.text('label', 'iContains', 'p'), 'ABC'),
      leaf(where.notInSet('currency', ['USD']), 'ABD'),
    );
    const { node } = fc.letrec<{ node: Case }>((tie) => ({
      node: fc.oneof(
        { maxDepth: 3 },
        leaves,
        fc
          .tuple(
            fc.constantFrom(allOf, anyOf, noneOf),
            fc.array(tie('node'), { minLength: 1, maxLength: 3 }),
          )
          .map(([group, parts]): Case => ({
            criteria: group(...parts.map((part) => part.criteria)),
            matches(sku) {
              const hits = parts.filter((part) => part.matches(sku)).length;
              if (group === allOf) return hits === parts.length;
              return group === anyOf ? hits > 0 : hits === 0;
            },
          })),
      ),
    }));

    const agrees = fc.asyncProperty(node, async ({ criteria, matches }) => {
      expect(await skus(criteria)).toBe(['A', 'B', 'C', 'D'].filter(matches).join(''));
    });
    await fc.assert(agrees, { seed: 7, numRuns: 100 });
  });

  it.each([
    [{ nonsense: 1 }, 'A product has no field "nonsense"'],
    [{ fieldName: 'sku', operator: 'resembles' }, '"resembles" is not a filter operator'],
    [{ [COST]: 'dear' }, 'In the filter on Cost, "dear" is not a number'],
    [where.text('label', 'regexp', '('), 'regular expression is not valid'],
    [where.text('label', 'regexp', '(a*)*\\1'), 'back-references'],
  ])('refuses %j', async (filter, message) => {
    await expect(skus(filter)).rejects.toThrow(message);
  });
});

describe('fetch', () => {
  it.each([
    ['exact', 'apple', []],
    ['substring', 'PL', ['A', 'B']],
    ['startsWith', 'apple', ['A']],
    ['substring', '%', ['A']],
  ] as const)('matches field and value pairs by %s', async (textMatchStyle, label, expected) => {
    expect(pluck((await fetchProducts({ textMatchStyle, data: { label } })).rows, 'sku')).toEqual(
      expected,
    );
  });

  it('sorts numbers as numbers and text as a dictionary does, with empty values last', async () => {
    expect(await skus(undefined, [COST])).toBe('ABCD');
    expect(await skus(undefined, [`-${COST}`])).toBe('CBAD');
    expect(await skus(undefined, [FREE])).toBe('BACD');
    expect(await skus(undefined, ['label'])).toBe('CABD');
    expect(await skus(undefined, ['currency', `-${LAUNCH}`])).toBe('ABCD');
  });

  it('pages with an exclusive end and the full count', async () => {
    expect(await fetchProducts({ startRow: 1, endRow: 3 })).toMatchObject({
      startRow: 1,
      totalRows: 4,
      rows: [{ sku: 'B' }, { sku: 'C' }],
    });
    expect(await fetchProducts({ startRow: 9, endRow: 20 })).toMatchObject({
      totalRows: 4,
      rows: [],
    });
    await expect(fetchProducts({ startRow: 3, endRow: 1 })).rejects.toThrow(
      'endRow may not be less',
    );

    const sizes = [];
    for await (const page of admin.pages(commands.data.fetch, {
      params: { type: 'P' },
      pageSize: 2,
    }))
      sizes.push(page.rows.length);
    expect(sizes).toEqual([2, 2]);
  });

  it('returns only the fields asked for, distinct if asked', async () => {
    expect((await fetchProducts({ resultFields: ['sku', LIST], endRow: 1 })).rows).toEqual([
      { sku: 'A', [LIST]: 9 },
    ]);
    const distinct = await fetchProducts({
      resultFields: ['currency'],
      distinctResults: true,
      sortBy: ['-currency'],
    });
    expect(distinct).toMatchObject({
      totalRows: 3,
      rows: [{ currency: 'USD' }, { currency: 'EUR' }, { currency: null }],
    });
    const costs = await fetchProducts({ resultFields: [COST], distinctResults: true });
    expect(pluck(costs.rows, COST)).toEqual(['9', '10.50', '100', '']);
  });

  it('finds one object by id, and nothing for an unknown id', async () => {
    const [first] = await fetchRows(admin, 'P');
    const byId = (id: number) => admin.call(commands.data.fetch, { params: { type: 'P', id } });
    expect((await byId(Number(first?.id))).rows).toMatchObject([{ sku: 'A', attribute30: null }]);
    expect((await byId(999_999)).rows).toEqual([]);
  });
});

describe('a long list', () => {
  const COUNT = 12_000;
  let client: Client;
  const page = (body: FetchQuery) =>
    client.call(commands.data.fetch, {
      params: { type: 'P' },
      body: { resultFields: ['sku'], ...body },
    });

  beforeAll(async () => {
    client = (await server.newPartition()).admin;
    const rows = Array.from({ length: COUNT }, (_, n) => [`S${n}`, n % 200 === 0 ? null : n % 7]);
    await load(client, 'P', ['sku', FREE], rows);
  });

  it.each([[[]], [[FREE]], [[`-${FREE}`, 'sku']]])(
    'has the same last page from either end, sorted by %j',
    async (sortBy) => {
      const fromStart = await page({ sortBy, startRow: 9000, endRow: COUNT });
      const fromEnd = await page({ sortBy, startRow: 11_900, endRow: 11_990 });
      expect(fromEnd.rows).toEqual(fromStart.rows.slice(2900, 2990));
    },
  );

  it.each([
    [0, 100],
    [11_950, 50],
    [COUNT + 5, 0],
  ])('serves a whole page from row %i, counted or not', async (startRow, length) => {
    const range = { startRow, endRow: startRow + 100 };
    const counted = await page(range);
    expect([counted.rows.length, counted.totalRows]).toEqual([length, COUNT]);
    expect(await page({ ...range, noCount: true })).toEqual({ ...counted, totalRows: null });
  });
});
