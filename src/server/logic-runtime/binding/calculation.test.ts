import { describe, expect, it } from 'vitest';
import { testEngine, valuesOf } from '../testing/test-engine.ts';
import { apiCatalogue } from './catalogue.ts';
import { MISSING_MEMBERS } from './not-yet.ts';

const { runAll, run, valueOf, failureOf } = testEngine();

it.each([
  ['api.switchSKUContext("SKU-2"); api.productExtension("Costs")*.attribute1', '[7.25]'],
  ['api.switchSKUContext("SKU-2"); api.resetSKUContextSwitch(); api.product("sku")', '"SKU-1"'],
  ['api.productCompetition(Filter.greaterThan("price", 0.55))*.competitor', '["South"]'],
  ['api.productXRef()*.otherSku', '["SKU-2"]'],
  ['api.customerExtension("Sites")*.attribute1', '["Bergen"]'],
  ['api.customer("name", "Cust-2", true)', '"Ridge Supply"'],
  ['api.otherCustomer("Payer", "name")', '"Ridge Supply"'],
  ['api.otherProduct("Spare").label', '"Valve"'],
  ['api.bom()', '[2,0.5]'],
  ['api.bom("CustomerDiscount")', '[0.10,null]'],
  ['api.bom("CustomerDiscount", "Metal").sum()', '0.10'],
  ['api.bomList()*.rawMaterial', '["A","C"]'],
  ['api.batchInfo', '[["SKU-1",null]]'],
  ['api.getBinding("input").Spare', '"SKU-3"'],
  ['api.putGlobal([a: 1]); api.global', '{"a":1}'],
  ['api.calendar().get(Calendar.DAY_OF_YEAR)', '90'],
  [
    'api.jsonEncode([a: 2.50, b: null, c: [[d: null], null]])',
    '"{\\"a\\":2.50,\\"c\\":[{},null]}"',
  ],
  ['api.jsonEncode([b: null], false)', '"{\\"b\\":null}"'],
  [`api.jsonDecode('{"price": 0.10}').price * 3`, '0.30'],
  ['api.jsonDecodeList("[1]")', '[1]'],
  ['api.base64Encode("Zürich")', '"WsO8cmljaA=="'],
  ['api.base64Decode("WsO8cmljaA==")', '"Zürich"'],
  ['api.formatNumber("de_DE", "#,##0.00", 2480.07)', '"2.480,07"'],
  ['api.formatString("de", "%s, %,.1f%%", "A.1", 1234.56)', '"A.1, 1.234,6%"'],
  ['api.evalExpression("(2 - 2^3^2 / 64) * -sqrt(9) + -2^2")', '14.0'],
  ['[(api.multiKey("a", 1)): 5][api.multiKey("${"a"}", 1)]', '5'],
  ['[api.getId("12.P"), api.getId([typedId: "7.C"]), api.getId("x")]', '[12,7,null]'],
  ['api.getProperty([a: [b: 3]], "a.b")', '3'],
  ['[api.uuid().size(), api.uuid(40, 2).replace("0", "").replace("1", "")]', '[36,""]'],
  ['(1..200).collect { api.random().nextInt(3) }.unique().sort()', '[0,1,2]'],
  [
    'def h = api.newAdaptiveHistogram(); (10..1).each { h.addValue(it) }; [h.getValueForPercentile(25), h.getAccumCount(4)]',
    '[3,4]',
  ],
  [
    'def t = api.parseDateTime("yyyy-MM-dd HH:mm", "2031-01-31 13:44"); [t.monthOfYear, t.hourOfDay, t.plusMonths(1).toString()]',
    '[1,13,"2031-02-28T13:44:00.000Z"]',
  ],
  [
    'api.parseDateTime("yyyy-MM-dd HH:mm", "2031-01-31 23:00", -3, 30).toDate()',
    '"2031-02-01T02:30:00"',
  ],
  [
    'api.parseDateTime("yyyy-MM-dd HH", "2031-03-29 11").withZone(api.getTimeZone("Europe/Oslo")).plusDays(1).toString()',
    '"2031-03-30T12:00:00.000+02:00"',
  ],
  ['api.getTimeZone("America/New_York").getOffset(api.targetDate().time)', '-14400000'],
])('%s', async (code, json) => {
  const inputs = { Customer: 'Cust-1', Payer: 'Cust-2', Spare: 'SKU-3' };
  expect(await valueOf(code, { inputs })).toBe(json);
});

it.each([
  ['api.jsonDecode("{")', 'This is not JSON'],
  ['api.jsonEncode(["x" * 3000000] * 9)', 'cannot be longer than 4,000,000'],
  ['api.jsonDecode("[" + "0," * 600000 + "0]")', 'more than 500,000 entries'],
  ['api.jsonDecodeList("{}")', 'holds an object, not a list'],
  ['api.evalExpression("2 +")', 'ends too soon'],
  ['api.evalExpression("2 x")', 'an unexpected "x"'],
  ['api.getTimeZone("Mars/Base")', 'There is no time zone "Mars/Base".'],
  ['api.formatNumber("?", "0", 1)', '"?" is not a locale.'],
  ['api.uuid(8, 99)', 'a radix of 2 to 62'],
  ['api.getManualOverride("Typo")', 'The logic has no element "Typo".'],
  ['api.setSharedCache("a", "x" * 1000001)', 'at most 1,000,000 characters'],
  ['api.httpCall("https://a.invalid", "", "Get", "JSON", [proxyUrl: "x"])', 'The setting proxyUrl'],
  ['cProcessor.prePhase', 'cProcessor is not supported yet. It needs agreements'],
  ['try { api.claimContext } catch (e) {}', 'api.getClaimContext is not supported yet.'],
])('refuses %s', async (code, explanation) => {
  expect(await failureOf(code)).toContain(explanation);
});

it('names each missing member of api when it is called, and lists none as supported', async () => {
  const names = MISSING_MEMBERS.filter(({ owner }) => owner === 'api').map(({ name }) => name);
  const outcomes = await runAll(
    { Call: 'api."${api.currentItem("name")}"(1)' },
    {
      items: names.map((name) => ({ currentItem: { name } })),
    },
  );
  const refused = outcomes.map(
    ({ failure }) => /api\.(\w+) is not supported yet/.exec(failure?.message ?? '')?.[1],
  );
  expect(refused).toEqual(names);
  expect(
    apiCatalogue().filter(({ owner, name }) => owner === 'api' && names.includes(name)),
  ).toEqual([]);
});

it('ends a switch of product with its element', async () => {
  const outcome = await run({ Other: 'api.switchSKUContext("SKU-3")', Own: 'api.product("sku")' });
  expect(valuesOf(outcome).Own).toBe('"SKU-1"');
});

it('empties api.global after an item that does not retain it', async () => {
  const code =
    'api.global.n = (api.global.n ?: 0) + 1; api.retainGlobal = api.global.n < 2; api.global.n';
  const outcomes = await runAll({ Count: code }, { items: [{}, {}, {}] });
  expect(outcomes.map((outcome) => valuesOf(outcome).Count)).toEqual(['1', '2', '1']);
});

it('keeps trace and log messages in a traced run only', async () => {
  const code = `api.trace(1.50); api.trace("Cost", [a: 1]); api.trace("Rate", "EUR", 2)
    api.logInfo("Found {} rows", 3); api.logWarn("No cost", "SKU-1")`;
  expect((await run({ Log: code }, { trace: true })).elements[0].traceMessages).toEqual([
    '1.50',
    'Cost: [a:1]',
    'Rate (EUR): 2',
    'INFO Found 3 rows',
    'WARN No cost: SKU-1',
  ]);
  expect((await run({ Log: code })).elements[0].traceMessages).toEqual([]);
});

it('is not in debug mode while the price of a list is explained', async () => {
  const list = { typedId: '4.PG', label: 'Pumps', isCalculatedWhole: false };
  const code = '[api.debugMode, api.contextType(), api.contextName(), api.fullListCalculation]';
  expect(await valueOf(code, { trace: true, list })).toBe('[false,"PG","Pumps",false]');
  expect(await valueOf(code, { trace: true })).toBe('[true,null,null,null]');
});

describe('manual overrides', () => {
  const items = [{ overrides: { Price: 46 } }];

  it('can be read', async () => {
    const outcome = await run({ Typed: 'api.getManualOverride("Price")', Price: '50' }, { items });
    expect(valuesOf(outcome)).toEqual({ Typed: '46', Price: '46' });
  });

  it.each(['Before', 'After'])(
    'can be removed, with a warning, by the element %s',
    async (name) => {
      const elements = { Before: '', Price: '50', After: '', Total: 'out.Price * 2' };
      const outcome = await run(
        { ...elements, [name]: 'api.removeManualOverride("Price")' },
        { items },
      );
      expect(valuesOf(outcome)).toMatchObject({ Price: '50', Total: '100' });
      expect(outcome.elements[1]).toMatchObject({
        overridden: false,
        warnings: ['The logic removed the manual value 46.'],
      });
    },
  );
});

describe('alerts', () => {
  it('take a new message, or are a message alone', async () => {
    const { elements } = await run({
      Red: 'api.redAlert("Low"); api.setAlertMessage("Too low")',
      Plain: 'api.setAlertMessage("A note")',
    });
    expect(elements.map(({ alert }) => alert)).toEqual([
      { type: 'RED', message: 'Too low' },
      { type: null, message: 'A note' },
    ]);
  });

  it('follow the rules of an element, which may name a later one and see an override', async () => {
    const Price = {
      formulaExpression: '100',
      yellowAlert: { operator: '<', comparisonElement: 'Target' },
      criticalAlert: { operator: '<', comparisonElement: 'Floor', message: 'Under the floor' },
    };
    const items = [{}, ...[80, 79, null].map((price) => ({ overrides: { Price: price } }))];
    const outcomes = await runAll({ Floor: '80.00', Price, Target: '100.00' }, { items });
    expect(outcomes.map(({ elements }) => elements[1].alert)).toEqual([
      null,
      { type: 'YELLOW', message: 'Price (80) is below Target (100.00).' },
      { type: 'CRITICAL', message: 'Under the floor' },
      null,
    ]);
  });

  it.each([
    [{ operator: '<', comparisonElement: 'Gone' }, 'there is no element "Gone"'],
    [{ operator: '~', comparisonElement: 'Word' }, '"~" is not one of'],
    [{ operator: '<', comparisonElement: 'Word' }, 'Integer and String do not compare'],
  ])('warn of the rule %j', async (redAlert, reason) => {
    const { elements } = await run({ Price: { formulaExpression: '1', redAlert }, Word: '"a"' });
    expect(elements[0].warnings).toEqual([expect.stringContaining(reason)]);
  });
});
