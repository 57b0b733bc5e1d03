import { describe, expect, it } from 'vitest';
import { compileScript, display, enumClass } from '../index.ts';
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

describe('what came after Groovy 2.4', () => {
  it.each([
    ['[1, 2].collect(x -> x * 2).inject(0, (int a, b) -> { a + b })', '6'],
    ['def one = () -> 1; one()', '1'],
    ['[["a"].collect(String::toUpperCase), ["1.50"].collect(BigDecimal::new)]', '[[A], [1.50]]'],
    ['var n = 0; do { n++ } while (n > 5); n', '1'],
    ['def a = null, b = 1; a ?= 2; b ?= 1 / 0; [a, b]', '[2, 1]'],
    ['def inStock = false; [1 !in [2], 1 !instanceof String, !inStock]', '[true, true, true]'],
    ['def a = [1]; [a === a, a === [1], a !== [1]]', '[true, false, true]'],
    ['def a = null; a?[0] = 1; [a?[1 / 0], [5]?[0]]', '[null, 5]'],
    ['new int[] { 1, 2.5 }', '[1, 2]'],
    ['def log = []; try (def r = [close: { log << 2 }]) { log << 1 }; log', '[1, 2]'],
    ['[:].tap { a = 1 }', '[a:1]'],
    [
      '[[1, 2].average(), 1G << 70, List.of(1), Map.of("a", 1)]',
      '[1.5, 1180591620717411303424, [1], [a:1]]',
    ],
    ['["a-b".takeAfter("-"), "a-b".takeBefore("-"), "abc".takeRight(2)]', '[b, a, bc]'],
    [
      'def d = LocalDate.of(2031, 2, 28); [d + 1, (d + 9) - d, d.format("d.M.")]',
      '[2031-03-01, 9, 28.2.]',
    ],
    ['def b = new StringBuilder("ab"); b.setLength(1); [b, b.length()]', '[a, 1]'],
    [
      'def r = []; a: for (i in 1..2) for (j in 1..2) try { continue a } finally { for (k in [i]) { r << k; break } }; r',
      '[1, 2]',
    ],
  ])('evaluates %j', (source, text) => {
    expect(show(source)).toBe(text);
  });
});

describe("the host's names", () => {
  const HOST = { Month: 7, InputType: enumClass('InputType', ['OPTION', 'RADIO']) };

  it.each([
    ['Month', '7'],
    ['import java.time.Month\nMonth.MAY', 'MAY'],
    ['import static net.pricefx.common.api.InputType.*\nRADIO', 'RADIO'],
    ['net.pricefx.common.api.InputType.OPTION', 'OPTION'],
    ['[(ConfiguratorEntry) 1, 2 as net.pricefx.server.dto.ResultMatrix]', '[1, 2]'],
    ['[a: 1].with { Month + a }', '8'],
  ])('are found in %j', (source, text) => {
    const environment = { variable: (name) => HOST[name], functions: null };
    expect(display(compileScript(source).run(environment))).toBe(text);
  });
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
    ['"a".split(/\\X/)', 'line 1, column 5: \\X in a regular expression is not supported.'],
    [
      '"a" =~ /(a/',
      'line 1, column 5: The regular expression (a is malformed: a ( has no closing ).',
    ],
    ['ZoneId.of("Asia/Tokyo")', 'line 1, column 8: The time zone Asia/Tokyo is not supported.'],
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
    ['def b = new StringBuilder("x"); while (true) b << b', 'longer than 4,000,000 characters'],
    ['("x" * 10000).replaceAll(/x/) { "y" * 10000 }', 'longer than 4,000,000 characters'],
    ['"a" =~ ("a" * 20000)', 'longer than 10,000 characters'],
    ['new int[2000000000]', 'more than 500,000 entries'],
    ['([0..999] * 3).combinations()', 'more than 500,000 entries'],
    ['1G << 2000000000', 'more than 5,000 digits'],
    ['2.0.sqrt(new MathContext(2000000000))', 'more than 5,000 digits'],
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
    'this',
    '("a" =~ /a/)',
    'new StringBuilder()',
    'LocalDate.now()',
    'new DecimalFormat()',
    '[].iterator()',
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
