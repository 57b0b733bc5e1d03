import { illegalArgument } from '../errors.ts';
import {
  checkCollectionSize,
  checkPatternLength,
  checkTextLength,
  withinLimit,
} from '../limits.ts';
import { compare } from '../operations/comparison.ts';
import { parseNumber, tryParseNumber } from '../operations/number-casts.ts';
import { minus, plus, times } from '../operations/operators.ts';
import { stepped } from '../operations/ranges.ts';
import { checkIndex, fromStart, sliceOf } from '../operations/slices.ts';
import { GroovyClass } from '../values/classes.ts';
import { Closure } from '../values/closure.ts';
import { GroovySet } from '../values/collections.ts';
import { combinedMembers, Members } from '../values/members.ts';
import {
  ANY,
  ARGUMENTS,
  CLOSURE,
  INT,
  LIST,
  optional,
  RANGE,
  rest,
  TEXT,
} from '../values/params.ts';
import { StringBuilder } from '../values/string-builder.ts';
import { Character, display, joinText, toList } from '../values/value.ts';
import { format } from './format.ts';
import { LOCALE } from './locales.ts';
import { leadingCount } from './objects.ts';
import { textMatching } from './regex.ts';
import { comparing } from './streams.ts';
import { textLayout } from './text-layout.ts';

const WHITESPACE = ' \t\n\r\f';

export function reversed(text: string): string {
  checkCollectionSize(text.length);
  return Array.from(text).reverse().join('');
}

/** Where `part` occurs. Each search starts `stride` after the last find. */
function* occurrences(text: string, part: string, stride: number): Generator<number, void> {
  for (let from = 0; from <= text.length; from += Math.max(stride, 1)) {
    from = text.indexOf(part, from);
    if (from < 0) return;
    yield from;
  }
}

function replace(text: string, target: string, replacement: string): string {
  let result = '';
  let start = 0;
  for (const index of occurrences(text, target, target.length)) {
    result += text.slice(start, index) + replacement;
    start = index + target.length;
    checkTextLength(result.length + text.length - start);
  }
  return result + text.slice(start);
}

function tokenize(text: string, delimiters = WHITESPACE): string[] {
  const tokens: string[] = [];
  let start = 0;
  for (let end = 0; end <= text.length; end += 1) {
    if (end < text.length && !delimiters.includes(text.charAt(end))) continue;
    if (end > start) checkCollectionSize(tokens.push(text.slice(start, end)));
    start = end + 1;
  }
  return tokens;
}

function characterAt(text: string, index: number): string {
  return text.charAt(checkIndex(text, index, text.length - 1));
}

/** The characters of a text such as `a-cx`, with its spans written out. */
function spelledOut(spans: string): string {
  checkPatternLength(spans.length);
  let length = 0;
  return spans.replace(/(.)-(.)/gs, (_, first: string, last: string) => {
    const [from, to] = [first.charCodeAt(0), last.charCodeAt(0)];
    const count = Math.abs(to - from) + 1;
    checkTextLength((length += count));
    return Array.from({ length: count }, (_, index) =>
      String.fromCharCode(from + index * Math.sign(to - from)),
    ).join('');
  });
}

export const strings = new Members(TEXT, combinedMembers([textMatching, textLayout]));

strings.method('plus', [ANY], plus);
strings.method('concat', [TEXT], plus);
strings.method('minus', [ANY], minus);
strings.method('multiply', [ANY], times);
strings.method('repeat', [INT], (text, count) => {
  if (count < 0) throw illegalArgument(`A string cannot be repeated ${count} times.`);
  return times(text, count);
});
strings.method('leftShift', [ANY], (text, value) => new StringBuilder(text + display(value)));
strings.method('next', [], (text) => stepped(text, 1));
strings.method('previous', [], (text) => stepped(text, -1));
strings.method('formatted', [ARGUMENTS], format);

strings.method(['size', 'length'], [], (text) => text.length);
strings.method('isEmpty', [], (text) => text === '');
strings.method('contains', [TEXT], (text, part) => text.includes(part));
strings.method('containsIgnoreCase', [TEXT], (text, part) =>
  text.toLowerCase().includes(part.toLowerCase()),
);
strings.method('count', [TEXT], (text, part) => {
  const finds = occurrences(text, part, 1);
  let count = 0;
  while (!finds.next().done) count += 1;
  return count;
});
strings.method(['isBlank', 'isAllWhitespace'], [], (text) => text.trim() === '');
strings.method('startsWith', [TEXT, optional(INT)], (text, prefix, from) =>
  text.startsWith(prefix, from),
);
strings.method('startsWithAny', [rest(TEXT)], (text, prefixes) =>
  prefixes.some((prefix) => text.startsWith(prefix)),
);
strings.method('endsWithAny', [rest(TEXT)], (text, suffixes) =>
  suffixes.some((suffix) => text.endsWith(suffix)),
);
strings.method('endsWith', [TEXT], (text, suffix) => text.endsWith(suffix));
strings.method('indexOf', [TEXT, optional(INT)], (text, part, from) => text.indexOf(part, from));
strings.method('lastIndexOf', [TEXT, optional(INT)], (text, part, from) =>
  text.lastIndexOf(part, from),
);
strings.method('compareToIgnoreCase', [TEXT], (text, other) =>
  compare(text.toLowerCase(), other.toLowerCase()),
);
strings.method(
  'equalsIgnoreCase',
  [ANY],
  (text, other) => other !== null && text.toLowerCase() === display(other).toLowerCase(),
);

strings.method('toUpperCase', [optional(LOCALE)], (text) => withinLimit(text.toUpperCase()));
strings.method('toLowerCase', [optional(LOCALE)], (text) => withinLimit(text.toLowerCase()));
strings.method('capitalize', [], (text) => text.charAt(0).toUpperCase() + text.slice(1));
strings.method('uncapitalize', [], (text) => text.charAt(0).toLowerCase() + text.slice(1));
strings.method(['trim', 'strip'], [], (text) => text.trim());
strings.method('stripLeading', [], (text) => text.trimStart());
strings.method('stripTrailing', [], (text) => text.trimEnd());
strings.method('reverse', [], reversed);
strings.method('replace', [TEXT, TEXT], replace);
strings.method('tr', [TEXT, TEXT], (text, sourceSpans, targetSpans) => {
  checkCollectionSize(text.length);
  const [sources, targets] = [spelledOut(sourceSpans), spelledOut(targetSpans)];
  return text.replace(/./gs, (character) => {
    const index = sources.lastIndexOf(character);
    return index < 0 ? character : targets.charAt(Math.min(index, targets.length - 1));
  });
});

strings.method(
  ['substring', 'subSequence'],
  [INT, optional(INT)],
  (text, start, end = text.length) =>
    text.slice(checkIndex(text, start, end), checkIndex(text, end, text.length)),
);
strings.method('charAt', [INT], (text, index) => new Character(characterAt(text, index)));
strings.method(
  'codePointAt',
  [INT],
  (text, index) => text.codePointAt(checkIndex(text, index, text.length - 1)) ?? 0,
);
strings.method('getAt', [INT], (text, index) => characterAt(text, fromStart(text, index)));
strings.method('getAt', [RANGE], (text, range) => {
  const { start, end, isReversed } = sliceOf(text, range);
  return isReversed ? reversed(text.slice(start, end)) : text.slice(start, end);
});
strings.method('take', [INT], (text, count) => text.slice(0, Math.max(count, 0)));
strings.method('drop', [INT], (text, count) => text.slice(Math.max(count, 0)));
strings.method('takeRight', [INT], (text, count) => (count > 0 ? text.slice(-count) : ''));
strings.method('dropRight', [INT], (text, count) => (count > 0 ? text.slice(0, -count) : text));
strings.method('takeWhile', [CLOSURE], (text, predicate) =>
  text.slice(0, leadingCount(text, predicate)),
);
strings.method('dropWhile', [CLOSURE], (text, predicate) =>
  text.slice(leadingCount(text, predicate)),
);
strings.method('takeBefore', [TEXT], (text, part) =>
  text.slice(0, Math.max(text.indexOf(part), 0)),
);
strings.method('takeAfter', [TEXT], (text, part) =>
  part && text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
);
strings.method('split', [], (text) => tokenize(text));
strings.method('tokenize', [optional(TEXT)], tokenize);
strings.method('toList', [], toList);
strings.method('toSet', [], (text) => new GroovySet(toList(text)));
strings.method(['toCharArray', 'getChars'], [], (text) =>
  toList(text).map((each) => new Character(display(each))),
);
strings.method('toCharacter', [], (text) => new Character(characterAt(text, 0)));

strings.method('toBoolean', [], (text) => ['true', 'y', '1'].includes(text.trim().toLowerCase()));
strings.method('isNumber', [], (text) => tryParseNumber('BigDecimal', text) !== null);
for (const type of ['Integer', 'Long', 'BigInteger', 'BigDecimal', 'Double', 'Float'] as const) {
  strings.method(`to${type}`, [], (text) => parseNumber(type, text));
  strings.method(`is${type}`, [], (text) => tryParseNumber(type, text) !== null);
}

const statics = new Members(ANY);

statics.method('new', [optional(TEXT)], (_, text = '') => text);
statics.method(['new', 'copyValueOf'], [LIST], (_, characters) =>
  joinText(characters, '', display),
);
statics.method('join', [TEXT, rest(ANY)], (_, separator, items) =>
  joinText(items, separator, display),
);
statics.method('format', [LOCALE, TEXT, ARGUMENTS], (_, _locale, template, args) =>
  format(template, args),
);
statics.method('valueOf', [ANY], (_, value) => display(value));
statics.method('format', [TEXT, ARGUMENTS], (_, template, args) => format(template, args));

export const stringClass: GroovyClass = new GroovyClass('String', {
  members: statics,
  constants: [
    [
      'CASE_INSENSITIVE_ORDER',
      comparing(new Closure(1, ([text = null]) => display(text).toLowerCase())),
    ],
  ],
});
