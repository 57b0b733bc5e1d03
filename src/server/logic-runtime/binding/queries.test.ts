import { describe, expect, it } from 'vitest';
import { MemoryData } from '../testing/memory-data.ts';
import { testEngine, valuesOf } from '../testing/test-engine.ts';

const { runAll, valueOf, failureOf } = testEngine();

it.each([
  ['api.find("P", Filter.equal("Group", "Fittings"))*.label', '["Valve","Prototype"]'],
  ['api.find("P", 3)*.label', '["Prototype"]'],
  ['api.find("P", 2, "label")*.label', '["Valve","Washer"]'],
  ['api.find("P", 0, 3, "-Group, label", null)*.label', '["Prototype","Valve","Bolt"]'],
  ['api.find("P", 0, 1, null, ["sku", "Cost"])', '[{"sku":"SKU-1","attribute2":0.3}]'],
  ['api.find("P", 0, 0, "Group", ["Group"], true)*.attribute1', '["Fasteners","Fittings"]'],
  [
    'api.find("PX3", Filter.and(Filter.equal("name", "Costs"), Filter.equal("sku", "SKU-2")))*.attribute1',
    '[7.25]',
  ],
  [
    'api.find("LTV", Filter.equal("lookupTable.id", api.findLookupTable("Geography").id))*.name',
    '["North","South"]',
  ],
  [
    'api.find("LTV", Filter.equal("lookupTable.uniqueName", "CustomerDiscount"))*.name',
    '["A","B"]',
  ],
  [
    'api.find("P", 0, 9, "Group", [Group: null, Cost: "SUM"], false)',
    '[{"attribute1":"Fasteners","attribute2":9.80},{"attribute1":"Fittings","attribute2":40}]',
  ],
  ['api.stream("P", null, [Cost: "avg"], false).toList()', '[{"attribute2":16.60}]'],
  [
    'api.find("P", 0, 9, null, [Cost: "MAX"], false, Filter.custom("1=0"))',
    '[{"attribute2":null}]',
  ],
  ['api.namedEntities(api.find("P", 0, 1, null, ["sku", "Cost"]))', '[{"sku":"SKU-1","Cost":0.3}]'],
  ['api.namedEntities(api.productExtension("Costs"))*."Valid From"', '["2031-01-01","2031-04-01"]'],
  [
    'api.findCustomersInGroup(CustomerGroup.fromMap([customerFieldName: "attribute1", customerFieldValue: "Z"]))*.name',
    '["Ridge Supply"]',
  ],
])('%s', async (code, json) => {
  expect(await valueOf(code)).toBe(json);
});

it.each([
  ['Filter.notEqual("Group", "Fittings")', 2],
  ['Filter.lessThan("Cost", 9.5)', 1],
  ['Filter.lessOrEqual("Cost", 9.5)', 2],
  ['Filter.in("sku", ["SKU-1", "SKU-${2}", "none"])', 2],
  ['Filter.notIn("sku", "SKU-1")', 3],
  ['Filter.isNotNull("Cost")', 3],
  ['Filter.not(Filter.or(Filter.isNull("Cost"), null, Filter.equal("label", "Bolt")))', 2],
])('counts by %s', async (filter, count) => {
  expect(await valueOf(`api.count("P", ${filter})`)).toBe(String(count));
});

it.each([
  ['api.find("P", Filter.equal("Colour", 1))', 'There is no field "Colour".'],
  ['api.find("PX")', 'Reading PX needs Filter.equal("name", ...).'],
  [
    'try { api.find("CTLI") } catch (e) {}',
    'The type CTLI is not supported yet. It needs agreements.',
  ],
  ['api.find("P", 0, 1, null, [Cost: "MEDIAN"], false)', '"MEDIAN" is not one of SUM'],
  ['api.find("P", -1)', 'cannot be negative'],
  ['api.find("P", Filter.equal("sku", ["a"]))', 'needs a single value, not List'],
  [
    'def f = Filter.isNull("a"); 40.times { f = Filter.or(f, f) }; api.find("P", f)',
    'at most 1000 criteria',
  ],
  ['api.find("P", Filter.in("sku", ["x" * 1000] * 5000))', 'at most 4,000,000 characters'],
  ['api.find("P", 0, 1, null, ["sku"] * 501)', 'at most 500 fields'],
])('refuses %s', async (code, explanation) => {
  expect(await failureOf(code)).toContain(explanation);
});

describe('many rows', () => {
  const rows = Array.from({ length: 4500 }, (_, index) => ({
    sku: `P-${index}`,
    attribute1: index,
  }));

  async function runOnMany(elements, settings = {}) {
    const data = new MemoryData({ tables: { P: { rows } } });
    const [outcome] = await runAll(elements, settings, data);
    return { outcome, values: valuesOf(outcome), finds: data.finds };
  }

  it('finds 200 by default, and warns when it cuts a larger request short', async () => {
    const { outcome, values } = await runOnMany({
      Default: 'api.find("P").size()',
      Most: 'api.find("P", 0, 9999, "sku").size() == api.getMaxFindResultsLimit()',
    });
    expect(values).toEqual({ Default: '200', Most: 'true' });
    expect(outcome.elements[1].warnings[0]).toContain('at most 2,000 rows');
  });

  it('asks the same question only once in a run', async () => {
    const { finds } = await runOnMany({ Rows: 'api.find("P").size()' }, { items: [{}, {}] });
    expect(finds).toHaveLength(1);
  });

  it('streams them all, a page at a time', async () => {
    const code =
      'api.stream("P", "attribute1").withCloseable { it.collect { it.attribute1 } } == (0..4499)';
    const { values, finds } = await runOnMany({ All: code });
    expect([values.All, finds.length]).toEqual(['true', 3]);
  });

  it('reads the rest of a stream before a write can shift its pages', async () => {
    const table = { rows: [...rows] };
    const write = () => table.rows.shift() ?? {};
    const data = new MemoryData({ tables: { P: table }, services: { write } });
    const code = `def seen = 0
      api.stream("P", "attribute1").each { if (seen++ < 3) api.delete("P", it) }
      [seen, api.count("P")]`;
    const [outcome] = await runAll({ Seen: code }, { allowsWrites: true }, data);
    expect(valuesOf(outcome).Seen).toBe('[4500,4497]');
  });

  it('reads no further once a stream is closed', async () => {
    const code =
      'def rows = api.stream("P", null, ["sku"]); def first = rows.next(); rows.close(); [first, rows.hasNext()]';
    const { values, finds } = await runOnMany({ First: code });
    expect([values.First, finds.length]).toEqual(['[{"sku":"P-0"},false]', 1]);
  });
});
