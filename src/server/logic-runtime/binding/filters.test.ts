import fc from 'fast-check';
import { expect, it } from 'vitest';
import { testEngine } from '../testing/test-engine.ts';
import { likeCriterion } from './filter/like.ts';

const { valueOf, failureOf } = testEngine();

it.each([
  [
    'Filter.and(Filter.equal("a", "x"), null, Filter.not(Filter.in("b", 1, "y")))',
    '(`a` = "x" and not `b` in (1, "y"))',
  ],
  ['new Filter("a", 2, Filter.OP_LESS_THAN)', '`a` < 2'],
  [
    'def f = Filter.or(); f.add(Filter.isEmpty("a")); f.add(new Filter("b", 1)); f',
    '(`a` IS EMPTY or `b` = 1)',
  ],
  [
    'def f = new Filter(); f.property = "a"; f.operator = Filter.OP_ILIKE; f.value = "x%"; f',
    '`a` ILIKE "x%"',
  ],
  ['api.filter("a", "<>", 1)', '`a` != 1'],
  ['api.filter("a", 1, 5)', '(`a` >= 1 and `a` < 5)'],
  ['Filter.custom("{a} >= ?1", 3)', '`a` >= 3'],
  ['Filter.custom("{a}<{b}")', '`a` lessThanField "b"'],
  [
    'api.filterFromMap(api.jsonDecode(api.jsonEncode(Filter.or(Filter.isNull("a"), Filter.in("b", 1)))))',
    '(`a` IS NULL or `b` in (1))',
  ],
])('%s', async (code, text) => {
  expect(JSON.parse(await valueOf(`{ -> ${code} }().toString()`))).toBe(text);
});

it('walks a filter from a form, and leaves the original as it was', async () => {
  const code = `
    def original = api.filterFromMap([operator: 'and', criteria: [
      [fieldName: 'sku', operator: 'iContains', value: 'a'],
      [fieldName: 'cost', operator: 'between', start: 1, end: 2],
      [fieldName: 'gone', operator: 'isNull']]])
    def renamed = api.walkFilter(original, { it.property == 'gone' ? null : it }, { filter ->
      if (filter?.property == 'sku') filter.property = 'ProductID'
      filter
    }, true)
    [original.value*.property, renamed]`;
  expect(JSON.parse(await valueOf(code))).toMatchObject([
    ['sku', 'cost', 'gone'],
    {
      criteria: [
        { fieldName: 'ProductID', operator: 'iContains', value: 'a' },
        { fieldName: 'cost', operator: 'between', start: 1, end: 2 },
      ],
    },
  ]);
});

it.each([
  [
    'Filter.custom("{a} = 1 or exists (select 1)")',
    'which is no single comparison, is not supported',
  ],
  ['new Filter("a", 1, 200)', '200 is not the code of a supported filter operator'],
  ['api.find("P", new Filter())', 'A filter has no property'],
  ['def f = Filter.and(); f.add(f); api.find("P", f)', 'at most 1000 criteria'],
  ['Filter.isNull("a").add(null)', 'Only a filter with "and" or "or"'],
])('refuses %s', async (code, explanation) => {
  expect(await failureOf(code)).toContain(explanation);
});

it('reads a like pattern whose wildcards are escaped as plain text', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'ab%_\\.*[($'.split('')) });
  const property = fc.property(texts, texts, (text, other) => {
    const { value } = likeCriterion('a', `_${text.replace(/[%_\\]/g, '\\$&')}`, false);
    expect(new RegExp(value).test(`x${other}`)).toBe(text === other);
    expect(new RegExp(value).test(`x${text}`)).toBe(true);
  });
  fc.assert(property, { seed: 4 });
});
