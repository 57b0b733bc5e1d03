import { expect, it } from 'vitest';
import { MemoryData } from '../../testing/memory-data.ts';
import { SAMPLE_COMPANY } from '../../testing/sample-company.ts';
import { testEngine } from '../../testing/test-engine.ts';

const { runAll, valueOf, failureOf } = testEngine();

function query(pipeline: string) {
  return `def q = api.queryApi(), e = q.exprs(), o = q.orders()
    def p = q.tables().products(), c = q.tables().productExtensionRows('Costs')
    def d = q.tables().companyParameterRows('CustomerDiscount')
    ${pipeline}.stream { rows -> rows.collect { it.values().join(' ') } }`;
}

const COST_IN_FORCE = `{ cols -> [c.Amount] }, { cols ->
  e.and(c.sku().equal(cols.sku), c.'Valid From'.lessOrEqual(e.dateOnly(api.targetDate()))) }`;

it.each([
  ['q.source(p, [p.sku(), p.Cost], p.Group.equal("Fittings"))', ['SKU-3 40', 'SKU-4 null']],
  ['q.source(p, [p.sku()], p.Cost.notEqual(40))', ['SKU-1', 'SKU-2']],
  ['q.source(p, [p.sku()], e.not(p.Cost.in([40.0])))', ['SKU-1', 'SKU-2']],
  ['q.source(p, [p.sku()], p.Cost.equal(null))', []],
  [
    'q.source(p, [p.sku()], e.or(p.Cost.isNull(), p.Cost.multiply(2).lessThan(1)))',
    ['SKU-1', 'SKU-4'],
  ],
  ['q.source(p, p.sku().equal("SKU-3"))', ['SKU-3 Valve Fittings 40']],
  ['q.source(d, [d.key1(), d.value()]).filter { it.value.greaterThan(0.1) }', ['B 0.15']],
  [`q.source(p, [p.sku()]).innerJoin(c, ${COST_IN_FORCE})`, ['SKU-1 12.00', 'SKU-2 7.25']],
  [
    `q.source(p, [p.sku()]).leftOuterJoin(c, ${COST_IN_FORCE})
      .sortBy { [o.descNullsFirst(it.Amount), o.descNullsLast(it.sku)] }.take(3)`,
    ['SKU-4 null', 'SKU-3 null', 'SKU-1 12.00'],
  ],
  [
    `q.source(p, [p.sku(), p.Cost]).take(1)
      .leftOuterJoin(d, { [d.value().as('Discount')] }, { d.key1().equal('B') })
      .addColumns { [it.Cost.multiply(it.Discount).as('Off')] }.removeColumns { [it.Cost] }`,
    ['SKU-1 0.15 0.045'],
  ],
  [
    'q.source(p, [p.Group, p.sku()]).retainColumns { [it.Group] }.distinct()',
    ['Fasteners', 'Fittings'],
  ],
  [
    `q.source(p, [p.Group, p.Cost])
      .aggregateBy({ [it.Group] }, { [it.Group, e.sum(it.Cost).as('Sum'), e.count().as('N')] })`,
    ['Fasteners 9.80 2', 'Fittings 40 2'],
  ],
])('%s', async (pipeline, rows) => {
  expect(JSON.parse(await valueOf(query(pipeline)))).toEqual(rows);
});

it.each([
  ['q.source(p, [p.Colour])', 'The table has no column "Colour".'],
  ['q.source(p, [p.sku()]).filter { it.Cost.isNull() }', 'no column "Cost". It has sku.'],
  ['q.source(p, [p.sku()]).filter { p.Cost.isNull() }', 'is of another table'],
  ['q.source(p, [c.Amount])', 'is of another table'],
  ['q.source(p, [p.Cost.plus(1)])', 'Name a calculated column'],
  ['q.source(p, [p.sku()]).innerJoin(c, { [c.sku()] }, { true })', 'Two columns are named "sku"'],
  ['q.source(q.tables().conditionRecords("A"))', 'Tables.conditionRecords is not supported yet.'],
])('refuses %s', async (pipeline, explanation) => {
  expect(await failureOf(query(pipeline))).toContain(explanation);
});

it('asks the database for only the rows that a join needs, and traces those that it used', async () => {
  const data = new MemoryData(SAMPLE_COMPANY);
  const code = query(`q.source(p, [p.sku()], p.Cost.lessThan(1)).innerJoin(c, ${COST_IN_FORCE})`);
  const [{ elements }] = await runAll({ Cost: code }, { trace: true }, data);
  expect(JSON.stringify(data.finds[1].criteria)).toContain('"inSet","value":["SKU-1"]');
  expect(elements[0].reads[1]).toMatchObject({
    title: 'Costs',
    rows: [{ sku: 'SKU-1', Amount: '12.00', 'Valid From': '2031-01-01' }],
  });
});
