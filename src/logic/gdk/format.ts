/** `String.format` in the US locale. */
import type { Decimal } from '../../protocol/decimal.ts';
import { ScriptError, unsupported } from '../errors.ts';
import { checkTextLength } from '../limits.ts';
import { roundToPrecision } from '../operations/decimal-math.ts';
import { formatDate } from '../values/date-patterns.ts';
import { Moment } from '../values/dates.ts';
import { Double, isNumber, isWhole, toBigDecimal, toBigInteger } from '../values/numbers.ts';
import { Character, display, typeNameOf, type Value } from '../values/value.ts';

const SPECIFIER = /%(\d{1,3}\$|<)?([-+,0 (#]{0,9})(\d{1,3})?(?:\.(\d{1,3}))?([tT]?.?)/g;
const DEFAULT_PLACES = 6;

/** What follows `%t`, as a date pattern. */
const DATE_PATTERNS = new Map(
  Object.entries({
    Y: 'yyyy',
    y: 'yy',
    m: 'MM',
    B: 'MMMM',
    b: 'MMM',
    d: 'dd',
    e: 'd',
    j: 'DDD',
    A: 'EEEE',
    a: 'EEE',
    H: 'HH',
    I: 'hh',
    M: 'mm',
    S: 'ss',
    L: 'SSS',
    F: 'yyyy-MM-dd',
    D: 'MM/dd/yy',
    T: 'HH:mm:ss',
    R: 'HH:mm',
  }),
);

interface Specifier {
  text: string;
  flags: string;
  width: number;
  precision: number | undefined;
  conversion: string;
}

/** Puts commas between the thousands of a number's plain text. */
function groupThousands(digits: string): string {
  return digits.replace(/\d+/, (whole) => BigInt(whole).toLocaleString('en-US'));
}

function withSign(digits: string, isNegative: boolean, { flags, width }: Specifier): string {
  const [minus, closing] = flags.includes('(') ? ['(', ')'] : ['-', ''];
  const sign = isNegative ? minus : (/[+ ]/.exec(flags)?.[0] ?? '');
  const rest =
    (flags.includes(',') ? groupThousands(digits) : digits) + (isNegative ? closing : '');
  return sign + rest.padStart(flags.includes('0') ? width - sign.length : 0, '0');
}

function scientific(size: Decimal, places: number): string {
  const rounded = roundToPrecision(size, places + 1, 'HALF_UP');
  const exponent = rounded.sign === 0 ? 0 : rounded.precision - 1 - rounded.scale;
  const significand = rounded.shift(-exponent).round(places).toString();
  return `${significand}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** Null when the conversion does not take such a value. */
function formatNumber(number: Value, specifier: Specifier): string | null {
  const { precision = DEFAULT_PLACES, flags } = specifier;
  const conversion = specifier.conversion.toLowerCase();
  if (!isNumber(number) || isWhole(number) === 'fe'.includes(conversion)) return null;
  if (number instanceof Double && !Number.isFinite(number.value)) return number.toString();
  if (conversion === 'x' || conversion === 'o') {
    const bits = BigInt.asUintN(typeof number === 'number' ? 32 : 64, toBigInteger(number));
    const prefix = conversion === 'x' ? '0x' : '0';
    return (
      (flags.includes('#') ? prefix : '') +
      withSign(bits.toString(conversion === 'x' ? 16 : 8), false, specifier)
    );
  }
  const decimal = toBigDecimal(number);
  const size = decimal.abs();
  const digits =
    conversion === 'e'
      ? scientific(size, precision)
      : size.round(conversion === 'd' ? 0 : precision).toString();
  return withSign(digits, decimal.sign < 0, specifier);
}

function converted(argument: Value, specifier: Specifier): string | null {
  const { text, conversion, precision } = specifier;
  const datePattern = conversion.length === 2 ? DATE_PATTERNS.get(conversion.charAt(1)) : undefined;
  if (!datePattern && !/^[sSbBcdfeExXo]$/.test(conversion)) throw unsupported(`The format ${text}`);
  if (/^b$/i.test(conversion)) return String(argument !== null && argument !== false);
  if (/^s$/i.test(conversion) || argument === null) return display(argument).slice(0, precision);
  if (datePattern)
    return argument instanceof Moment ? formatDate(argument.time, datePattern) : null;
  if (conversion !== 'c') return formatNumber(argument, specifier);
  if (argument instanceof Character) return argument.text;
  return typeof argument === 'number' ? String.fromCharCode(argument) : null;
}

function formatArgument(argument: Value | undefined, specifier: Specifier): string {
  const { text, flags, width, conversion } = specifier;
  if (argument === undefined) {
    throw new ScriptError('MissingFormatArgumentException', `There is no value for ${text}.`);
  }
  const shown = converted(argument, specifier);
  if (shown === null) {
    const message = `${text} cannot format a value of the type ${typeNameOf(argument)}.`;
    throw new ScriptError('IllegalFormatConversionException', message);
  }
  const cased = /^[A-Z]/.test(conversion) ? shown.toUpperCase() : shown;
  return flags.includes('-') ? cased.padEnd(width) : cased.padStart(width);
}

/** `localize` rewrites each number. */
export function format(
  template: string,
  args: Value[],
  localize?: (digits: string) => string,
): string {
  let result = '';
  let start = 0;
  let nextIndex = 0;
  let index = -1;
  for (const match of template.matchAll(SPECIFIER)) {
    const [text, place, flags = '', width = '0', places, conversion = ''] = match;
    result += template.slice(start, match.index);
    start = match.index + text.length;

    if (text === '%%' || text === '%n') {
      result += text === '%n' ? '\n' : '%';
      continue;
    }
    if (place !== '<') index = place ? Number.parseInt(place) - 1 : nextIndex++;
    const precision = places === undefined ? undefined : Number(places);
    const shown = formatArgument(args[index], {
      text,
      flags,
      width: Number(width),
      precision,
      conversion,
    });
    result += localize && /^[dfeg]$/i.test(conversion) ? localize(shown) : shown;
    checkTextLength(result.length);
  }
  return result + template.slice(start);
}
