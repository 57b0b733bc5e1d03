import { checkCollectionSize, checkTextLength } from '../limits.ts';
import { minus, plus, times } from '../operations/operators.ts';
import { checkIndex, fromStart, sliceOf } from '../operations/slices.ts';
import { parseNumber, tryParseNumber } from '../operations/types.ts';
import { GroovyClass } from '../values/classes.ts';
import { Members } from '../values/members.ts';
import { ANY, ARGUMENTS, INT, optional, RANGE, TEXT } from '../values/params.ts';
import { display, toList } from '../values/value.ts';
import { format } from './format.ts';
import { replaceAll, split } from './regex.ts';

const WHITESPACE = ' \t\n\r\f';

function reversed(text: string): string {
  checkCollectionSize(text.length);
  return Array.from(text).reverse().join('');
}

function withinLimit(text: string): string {
  checkTextLength(text.length);
  return text;
}

function quoted(literal: string): string {
  return literal.replace(/[^\w\s]/g, '\\$&');
}

function tokenize(text: string, delimiters = WHITESPACE): string[] {
  return split(text, `[${quoted(delimiters)}]+`).filter((token) => token !== '');
}

export const strings = new Members(TEXT);

strings.method('plus', [ANY], plus);
strings.method('concat', [TEXT], plus);
strings.method('minus', [ANY], minus);
strings.method('multiply', [ANY], times);

strings.method(['size', 'length'], [], (text) => text.length);
strings.method('isEmpty', [], (text) => text === '');
strings.method('contains', [TEXT], (text, part) => text.includes(part));
strings.method('startsWith', [TEXT], (text, prefix) => text.startsWith(prefix));
strings.method('endsWith', [TEXT], (text, suffix) => text.endsWith(suffix));
strings.method('indexOf', [TEXT, optional(INT)], (text, part, from) => text.indexOf(part, from));
strings.method('lastIndexOf', [TEXT], (text, part) => text.lastIndexOf(part));
strings.method(
  'equalsIgnoreCase',
  [ANY],
  (text, other) => other !== null && text.toLowerCase() === display(other).toLowerCase(),
);

strings.method('toUpperCase', [], (text) => withinLimit(text.toUpperCase()));
strings.method('toLowerCase', [], (text) => withinLimit(text.toLowerCase()));
strings.method('capitalize', [], (text) => text.charAt(0).toUpperCase() + text.slice(1));
strings.method('trim', [], (text) => text.trim());
strings.method('reverse', [], reversed);
strings.method('replace', [TEXT, TEXT], (text, target, replacement) =>
  replaceAll(text, quoted(target), quoted(replacement)),
);
strings.method('replaceAll', [TEXT, TEXT], replaceAll);
for (const [name, pad] of [
  ['padLeft', 'padStart'],
  ['padRight', 'padEnd'],
] as const) {
  strings.method(name, [INT, optional(TEXT)], (text, width, padding) => {
    checkTextLength(width);
    return text[pad](width, padding);
  });
}

strings.method('substring', [INT, optional(INT)], (text, start, end = text.length) =>
  text.slice(checkIndex(text, start, end), checkIndex(text, end, text.length)),
);
strings.method('getAt', [INT], (text, index) =>
  text.charAt(checkIndex(text, fromStart(text, index), text.length - 1)),
);
strings.method('getAt', [RANGE], (text, range) => {
  const { start, end, isReversed } = sliceOf(text, range);
  return isReversed ? reversed(text.slice(start, end)) : text.slice(start, end);
});
strings.method('take', [INT], (text, count) => text.slice(0, Math.max(count, 0)));
strings.method('drop', [INT], (text, count) => text.slice(Math.max(count, 0)));
strings.method('split', [TEXT], split);
strings.method('split', [], (text) => tokenize(text));
strings.method('tokenize', [optional(TEXT)], tokenize);
strings.method('toList', [], toList);

strings.method('toBoolean', [], (text) => ['true', 'y', '1'].includes(text.trim().toLowerCase()));
strings.method('isNumber', [], (text) => tryParseNumber('BigDecimal', text) !== null);
for (const type of ['Integer', 'Long', 'BigInteger', 'BigDecimal', 'Double', 'Float'] as const) {
  strings.method(`to${type}`, [], (text) => parseNumber(type, text));
  strings.method(`is${type}`, [], (text) => tryParseNumber(type, text) !== null);
}

const statics = new Members(ANY);

statics.method('valueOf', [ANY], (_, value) => display(value));
statics.method('format', [TEXT, ARGUMENTS], (_, template, args) => format(template, args));

export const stringClass: GroovyClass = new GroovyClass('String', { members: statics });
