/** Numbers to text. */
import {
  ARGUMENTS,
  checkTextLength,
  format,
  groupThousands,
  illegalArgument,
  nullable,
  NUMBER,
  TEXT,
  toBigDecimal,
  unsupported,
  type Value,
} from '../../../logic/index.ts';
import type { Decimal } from '../../../protocol/decimal.ts';
import { handleMembers } from './handle.ts';

/** Java's DecimalFormat with groups of three: a prefix, digits, decimal places and a suffix. */
const NUMBER_PATTERN = /^([^#0,.;']*)(#*,(?=[#0]{3}(?![#0])))?#*(0*)(?:\.(0*)(#*))?([^#0,.;']*)$/;
const LONGEST_PATTERN = 100;
const SPECIFIER = /%(\d{1,3}\$)?[-#+ 0,(]{0,7}\d{0,3}(?:\.\d{1,3})?([a-zA-Z%])/g;

/** Gives a number that is written as in the US the separators of a locale such as `de_DE`. */
function localized(locale: string, digits: string): string {
  try {
    const parts = new Intl.NumberFormat(locale.replaceAll('_', '-')).formatToParts(1_000_000.5);
    return digits.replace(/[,.]/g, (mark) => {
      const kind = mark === ',' ? 'group' : 'decimal';
      return parts.find(({ type }) => type === kind)?.value ?? mark;
    });
  } catch (error) {
    throw error instanceof RangeError ? illegalArgument(`"${locale}" is not a locale.`) : error;
  }
}

function formatString(locale: string, template: string, args: Value[]): string {
  let used = 0;
  let result = '';
  let start = 0;
  for (const { 0: specifier, 1: position, 2: kind = '', index } of template.matchAll(SPECIFIER)) {
    const takesNext = position === undefined && kind !== '%' && kind !== 'n';
    const text = format(specifier, takesNext ? args.slice(used, (used += 1)) : args);
    result +=
      template.slice(start, index) + ('dfeg'.includes(kind) ? localized(locale, text) : text);
    start = index + specifier.length;
    checkTextLength(result.length);
  }
  return result + template.slice(start);
}

/** Ties go to the even digit, as they do in Java. */
function formatNumber(pattern: string, number: Decimal, locale?: string): string {
  const match = pattern.length <= LONGEST_PATTERN && NUMBER_PATTERN.exec(pattern);
  if (!match || !/[#0]/.test(pattern)) throw unsupported(`The number pattern "${pattern}"`);
  const [, prefix = '', grouping, wholeZeros = '', zeros = '', hashes = '', suffix = ''] = match;

  const scaled = pattern.includes('%') ? number.shift(2) : number;
  const rounded = scaled.abs().round(zeros.length + hashes.length, 'HALF_EVEN');
  const places = Math.max(rounded.withoutTrailingZeros().scale, zeros.length);
  const [whole = '', fraction] = rounded.round(places).toString().split('.');

  const omitsZero = whole === '0' && wholeZeros === '' && zeros !== '';
  const leading = omitsZero ? '' : whole.padStart(wholeZeros.length, '0');
  const digits = (grouping ? groupThousands(leading) : leading) + (fraction ? `.${fraction}` : '');
  const shown = locale === undefined ? digits : localized(locale, digits);
  return `${number.sign < 0 ? '-' : ''}${prefix}${shown}${suffix}`;
}

const api = handleMembers();

api.method('formatString', [TEXT, TEXT, ARGUMENTS], (_, locale, template, args) =>
  formatString(locale, template, args),
);
api.method('formatNumber', [TEXT, TEXT, nullable(NUMBER)], (_, locale, pattern, number) =>
  number === null ? null : formatNumber(pattern, toBigDecimal(number), locale),
);
api.method('formatNumber', [TEXT, nullable(NUMBER)], (_, pattern, number) =>
  number === null ? null : formatNumber(pattern, toBigDecimal(number)),
);

export { api as formattingApi };
