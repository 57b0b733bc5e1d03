import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSyntax, ScriptLimits } from './index.ts';
import { Parser } from './syntax/parser.ts';
import { readVectors, VECTOR_FILES } from './testing/vectors.ts';

it('accepts code without running it', () => {
  expect(checkSyntax('while (true) { unknown.name / 0 }')).toBeNull();
  expect(checkSyntax('')).toBeNull();
});

it('gives the line, the column and the offsets of a mistake', () => {
  expect(checkSyntax('def cost = 1\r\ncost * )')).toEqual({
    message: 'Syntax error at line 2, column 8: Expected a value but found ")".',
    startPosition: 21,
    endPosition: 22,
  });
});

it.each([
  ['def a = "open\nb', 'line 1, column 9: The string has no closing ".'],
  ['1 /* open', 'line 1, column 3: The comment has no closing */.'],
  ['"a ${1 +}"', 'line 1, column 9: Expected a value but found "}".'],
  ['"costs 5$"', 'A $ must be followed by a name or {.'],
  ['if (a) {\n  1\n', 'line 3, column 1: Expected "}" but found the end of the code.'],
  ['1 2', 'Expected the end of the statement but found "2".'],
  ['a\u00a0+ 1', 'The character U+00A0 is not allowed here.'],
  ['[a: 1, 2]', 'Every entry of a map needs a key.'],
  ['1 = 2', 'Only a variable, a property or a subscript can be assigned to.'],
  ['if (a) { def f() { 1 } }', 'This method belongs at the top level of the code.'],
  ['while (a) { break outer }', 'No loop around this break has the label outer.'],
  ['1e99999', 'The number is malformed or too large.'],
])('explains %j', (source, explanation) => {
  expect(checkSyntax(source)?.message).toContain(explanation);
});

it.each([
  ['class Price {}', 'Declaring a class'],
  ['"${-> a}"', 'A closure inside a string'],
  ['static class Price {}', 'Declaring a class'],
  ['enum Unit { KG(1) }', 'An enum with fields or methods'],
  ['def a = switch (b) { case 1 -> 2 }', 'A switch inside an expression'],
  ['switch (b) { case 1 -> 2 }', 'A case with an arrow'],
  ['@Memoized def f() { 1 }', 'The annotation @Memoized'],
])('names %j as not supported', (source, feature) => {
  const { message } = checkSyntax(source);
  expect(message).toContain(feature);
  expect(message).toMatch(/is not supported\.$/);
});

it('accepts a line that begins with a logical operator', () => {
  expect(checkSyntax('def ok = a\n  && b\n  || c')).toBeNull();
});

describe('limits', () => {
  it.each([
    '(',
    '[',
    '{',
    '!',
    '-',
    '"${',
    'a = ',
    'a ? b : ',
    'if (a) ',
    'f {',
    '(int) ',
    'a -> ',
    'a: ',
    'do ',
    'try (a = 1) { ',
    'new int[',
  ])('refuses endless nesting of %s', (opening) => {
    expect(checkSyntax(opening.repeat(10_000))?.message).toContain('nested more than 200 deep');
  });

  it.each([' + 1', '.b', '[0]', '()', '++'])('refuses an endless chain of %s', (link) => {
    expect(checkSyntax(`a${link.repeat(30_000)}`)?.message).toMatch(/chains more|assigned to/);
  });

  it('refuses code that is too long', () => {
    expect(checkSyntax(' '.repeat(ScriptLimits.sourceLength))).toBeNull();
    expect(checkSyntax(' '.repeat(ScriptLimits.sourceLength + 1))?.message).toContain(
      'longer than 200,000 characters',
    );
  });
});

describe('any text is either accepted or refused with a position', () => {
  const WORDS = `def if else for while in as new return switch case default try catch finally break
    import @ Field int String x y 1 2.5 0x ( ) [ ] { } . ?. *. , ; : ? ?: -> = == < > >> + - * / ++
    do enum this static var :: .& =~ ==~ ~ ?= !in & << $/ /$ ?[ .. ... " ' """ $ \${ \\ /* //`.split(
    /\s+/,
  );
  const validSources = VECTOR_FILES.flatMap(readVectors).map(({ source }) => source);

  const word = fc.constantFrom(...WORDS, ' ', '\n');
  const damaged = fc
    .tuple(fc.constantFrom(...validSources), fc.nat(), fc.nat(5), word)
    .map(([source, place, removed, inserted]) => {
      const start = place % source.length;
      return source.slice(0, start) + inserted + source.slice(start + removed);
    });

  it.each([
    ['random characters', fc.string({ unit: 'binary' })],
    ['random words', fc.array(word, { maxLength: 30 }).map((words) => words.join(' '))],
    ['damaged code', damaged],
  ])('%s', (_, sources) => {
    const property = fc.property(sources, (source) => {
      const problem = checkSyntax(source);
      if (!problem) return true;
      const { message, startPosition, endPosition } = problem;
      const isInside = startPosition <= endPosition && endPosition <= source.length;
      return isInside && /^Syntax error at line \d+, column \d+: /.test(message);
    });
    expect(fc.check(property, { seed: 2031, numRuns: 3000 }).counterexample).toBeNull();
  });

  /** How often the parser looks at a token, which is what its time grows with. */
  function looksAt(source) {
    const peek = Reflect.get(Parser.prototype, 'peek');
    let count = 0;
    Parser.prototype.peek = function (ahead) {
      count += 1;
      return peek.call(this, ahead);
    };
    try {
      checkSyntax(source);
    } finally {
      Parser.prototype.peek = peek;
    }
    return count;
  }

  it('with work that grows only as the text does', () => {
    const links = [' < A', '.a', ', a', '?[0]', ' + (a.b.C)', '; A<B> ', ' { a = 1 }', ' + (a, b)'];
    const phrases = fc.array(fc.constantFrom(...WORDS, ...links), { minLength: 1, maxLength: 3 });
    const openings = fc.constantFrom('a', 'f(a', '[a', 'f { a = b', '(a', 'A a = b');
    const property = fc.property(openings, phrases, (opening, words) => {
      const [short, long] = [400, 1600].map((count) =>
        looksAt(opening + words.join(' ').repeat(count)),
      );
      return long <= short * 5;
    });
    const examples = links.map((link) => ['a', [link]]);
    expect(fc.check(property, { seed: 2031, numRuns: 150, examples }).counterexample).toBeNull();
  });
});
