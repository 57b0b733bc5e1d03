/** Dates from text, and numbers to text. */
import {
  GroovyDate,
  groupThousands,
  nullable,
  NUMBER,
  parseDate,
  TEXT,
  toBigDecimal,
  unsupported,
} from '../../../logic/index.ts';
import type { Decimal } from '../../../protocol/decimal.ts';
import { handleMembers } from './handle.ts';

/** Java's DecimalFormat with groups of three: a prefix, digits, decimal places and a suffix. */
const NUMBER_PATTERN = /^([^#0,.;']*)(#*,(?=[#0]{3}(?![#0])))?#*(0*)(?:\.(0*)(#*))?([^#0,.;']*)$/;
const LONGEST_PATTERN = 100;

/** Ties go to the even digit, as they do in Java. */
function formatNumber(pattern: string, number: Decimal): string {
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
  return `${number.sign < 0 ? '-' : ''}${prefix}${digits}${suffix}`;
}

const api = handleMembers();

api.method('parseDate', [TEXT, nullable(TEXT)], (_, pattern, text) =>
  text === null ? null : new GroovyDate(parseDate(pattern, text)),
);
api.method('formatNumber', [TEXT, nullable(NUMBER)], (_, pattern, number) =>
  number === null ? null : formatNumber(pattern, toBigDecimal(number)),
);

export { api as formattingApi };
