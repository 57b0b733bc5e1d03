import { describe, expect, it } from 'vitest';
import { compileScript } from '../index.ts';
import { errorOf, show } from '../testing/evaluate.ts';

it('keeps nothing from one run to the next', () => {
  const script = compileScript('@Field List seen = []\nseen << start\nseen.size() + start');
  const runWith = (start) => script.run({ variable: () => start, functions: null });
  expect([runWith(10), runWith(20)]).toEqual([11, 21]);
});

it.each([
  ['9.50 * (1 - 0.15)', '8.0750'],
  ['2.345.round(2)', '2.35'],
  ['7.5 % 2', '1.5'],
  ['String.format("%s", [1, 2])', '[1, 2]'],
  ['import com.example.Unused\n1', '1'],
  ['ResultMatrix matrix = [1]\nmatrix', '[1]'],
])('evaluates %j', (source, text) => {
  expect(show(source)).toBe(text);
});

describe('errors', () => {
  it.each([
    [
      'def cost = null\n  cost * 2',
      'line 2, column 8: Cannot calculate null * Integer: the left side has no value.',
    ],
    ['[1].each {\n  it / 0\n}', 'line 2, column 6: Division by zero.'],
    ['def row = null\nrow.cost', 'line 2, column 5: Cannot read the property cost of null.'],
    [
      '"a ${missing}"',
      'line 1, column 6: missing is not a variable, an earlier element or a supported class.',
    ],
    ['[1].permutations()', 'line 1, column 5: The method List.permutations() is not supported.'],
    [
      '[1].take("1")',
      'line 1, column 5: The call List.take(String) is not supported. Use take(Integer).',
    ],
    ['new File("x")', 'line 1, column 1: new File(String) is not supported.'],
    ['"a".split("\\\\p{L}")', 'line 1, column 5: \\p in a regular expression is not supported.'],
  ])('explains %j', (source, description) => {
    expect(errorOf(source).describe()).toBe(description);
  });

  it('does not let a catch hide what is not supported', () => {
    const source = 'try { [1].permutations() } catch (Throwable e) { 0 } finally { return 1 }';
    expect(errorOf(source).message).toContain('not supported');
  });
});

describe('limits', () => {
  it.each([
    ['def f(n) { try { f(n + 1) } catch (e) { 0 } }\nf(0)', 'recursion is too deep'],
    ['def a = []; a << a; a.toString()', 'recursion is too deep'],
    ['def a = [1]; while (true) a += a', 'more than 500,000 entries'],
    ['[0] * 2000000000', 'more than 500,000 entries'],
    ['(1..2000000000).toList()', 'more than 500,000 entries'],
    ['def a = []; a[2000000000] = 1', 'more than 500,000 entries'],
    ['def s = "x"; while (true) s += s', 'longer than 4,000,000 characters'],
    ['def s = "x"; while (true) s = "$s$s"', 'longer than 4,000,000 characters'],
    ['"x".padLeft(2000000000)', 'longer than 4,000,000 characters'],
    ['("x" * 10000).replace("x", "y" * 10000)', 'longer than 4,000,000 characters'],
    ['def n = 1.5; while (true) n *= n', 'more than 5,000 digits'],
    ['7 ** 2000000000', 'more than 5,000 digits'],
    ['1.5.setScale(2000000000)', 'more than 5,000 digits'],
  ])('ends %j', (source, explanation) => {
    expect(errorOf(source).message).toContain(explanation);
  });
});

describe('the host is out of reach', () => {
  const RECEIVERS = [
    '"a"',
    '1',
    '1.5',
    '1L',
    'true',
    '({ 1 })',
    '(1..2)',
    'new Date()',
    'Math',
    'new Exception()',
    '"a".getClass()',
  ];
  const NAMES = [
    'constructor',
    '__proto__',
    'prototype',
    'valueOf',
    'hasOwnProperty',
    'typeName',
    'members',
    'unscaled',
    'error',
    'metaClass',
    'classLoader',
  ];

  it.each(RECEIVERS)('through the members of %s', (receiver) => {
    const attempts = NAMES.flatMap((name) => [
      `.${name}`,
      `["${name}"]`,
      `."${name}"()`,
      `.${name} = 1`,
    ]);
    for (const attempt of attempts) {
      expect(errorOf(receiver + attempt).message, attempt).toContain('not supported');
    }
  });

  it('through the keys of a map', () => {
    expect(show('[[:].constructor, [:].__proto__, [__proto__: 1].__proto__]')).toBe(
      '[null, null, 1]',
    );
  });

  it.each(['process', 'globalThis', 'constructor', 'System', 'java.lang.Runtime'])(
    'through the name %s',
    (name) => {
      expect(errorOf(name).className).toBe('MissingPropertyException');
    },
  );
});
