import { expect, test } from 'vitest';
import {
  COMPARISON_OPERATORS,
  FIELD_OPERATORS,
  TEXT_OPERATORS,
  allOf,
  anyOf,
  noneOf,
  where,
} from './criteria.ts';
import { parseJson, stringifyJson } from './json.ts';
import { CriteriaError, readCriteria } from './read-criteria.ts';
import { fc, scalars } from './testing/arbitraries.ts';

const field = fc.string();
const bound = scalars.filter((value) => value !== null);
const built = (build, ...parts) => fc.tuple(...parts).map((values) => build(...values));
const criterion = (method, ...parts) => built(where[method], ...parts);

const { criteria } = fc.letrec((tie) => ({
  criteria: fc.oneof(
    { maxDepth: 3 },
    criterion('compare', field, fc.constantFrom(...COMPARISON_OPERATORS), scalars),
    criterion('text', field, fc.constantFrom(...TEXT_OPERATORS), fc.string()),
    criterion('fields', field, fc.constantFrom(...FIELD_OPERATORS), field),
    criterion('notInSet', field, fc.array(scalars)),
    criterion('within', field, bound, bound),
    criterion('isNull', field),
    { weight: 4, arbitrary: tie('group') },
  ),
  group: built(
    (group, parts) => group(...parts),
    fc.constantFrom(allOf, anyOf, noneOf),
    fc.array(tie('criteria'), { maxLength: 4 }),
  ),
}));

function withoutMarkers(node) {
  return node.criteria
    ? { operator: node.operator, criteria: node.criteria.map(withoutMarkers) }
    : node;
}

test('whatever the builders make is read back from the wire', () => {
  fc.assert(
    fc.property(criteria, (filter) => {
      expect(readCriteria(parseJson(stringifyJson(filter)))).toEqual(withoutMarkers(filter));
    }),
  );
});

test('any object is read or refused with a criteria error', () => {
  const keys = fc.constantFrom('operator', 'criteria', 'fieldName', 'value', 'start', 'sku');
  const words = fc.constantFrom('and', 'inset', 'between', 'iContains', 'isNull');
  const objects = fc.object({ key: keys, values: [words, scalars], maxDepth: 3 });

  const outcomes = fc.sample(objects, 1000).map((source) => {
    try {
      return typeof readCriteria(source).operator;
    } catch (error) {
      return error.name;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(['string', 'CriteriaError']));
});

test.each([
  ['exact', 'equals'],
  ['substring', 'iContains'],
  ['startsWith', 'iStartsWith'],
])('field and value pairs under %s', (style, operator) => {
  expect(readCriteria({ label: 'Hose', size: 10, unit: ['EA'] }, style).criteria).toEqual([
    { fieldName: 'label', operator, value: 'Hose' },
    where.equals('size', 10),
    where.inSet('unit', ['EA']),
  ]);
});

test('the spellings of other clients are read', () => {
  const source = {
    criteria: [
      { fieldName: 'sku', operator: 'inset', value: 'A' },
      { fieldName: 'size', value: 10 },
    ],
  };
  expect(readCriteria(source)).toEqual({
    operator: 'and',
    criteria: [where.inSet('sku', ['A']), where.equals('size', 10)],
  });
  expect(readCriteria(null).criteria).toEqual([]);
});

test.each([
  [{ fieldName: 'sku', operator: 'like' }, '"like" is not a filter operator.'],
  [{ operator: 'equals', value: 1 }, 'A filter has no fieldName.'],
  [
    { fieldName: 'sku', operator: 'equals', value: {} },
    'The filter on "sku" needs a single value.',
  ],
  [{ fieldName: 'size', operator: 'between' }, 'The range on "size" needs a start or an end.'],
  [{ criteria: ['sku'] }, 'Each criterion must be an object.'],
  [{ criteria: Array(1000).fill(where.isNull('sku')) }, 'A filter may have at most 1000 criteria.'],
])('a bad filter is refused (%#)', (source, message) => {
  expect(() => readCriteria(source)).toThrow(new CriteriaError(message));
});
