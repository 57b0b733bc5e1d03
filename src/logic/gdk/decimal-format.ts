/** Java's DecimalFormat. */
import type { Decimal } from '../../protocol/decimal.ts';
import { illegalArgument, ScriptError, unsupported } from '../errors.ts';
import { checkDigits, checkPatternLength, ScriptLimits } from '../limits.ts';
import { exactDecimal } from '../operations/decimal-math.ts';
import { tryParseNumber } from '../operations/number-casts.ts';
import { GroovyClass } from '../values/classes.ts';
import { Members } from '../values/members.ts';
import { Double, toBigDecimal, toLong, type GroovyNumber } from '../values/numbers.ts';
import { ANY, BOOLEAN, instanceOf, INT, NUMBER, optional, TEXT } from '../values/params.ts';
import { GroovyObject } from '../values/value.ts';
import { LOCALE } from './locales.ts';
import { ROUNDING, roundingOf, setScale, type Rounding } from './rounding.ts';

const AFFIX = String.raw`(?:'[^']*'|[^#0,.;'])*`;
const PATTERN = new RegExp(
  String.raw`^(${AFFIX})(?=[#0,.])([#,]*(?:0[0,]*)?)(?:\.(0*)(#*))?(${AFFIX})(?:;(${AFFIX})[#0,.]+(${AFFIX}))?$`,
);

class Symbols extends GroovyObject {
  readonly typeName = 'DecimalFormatSymbols';
  point = '.';
  separator = ',';

  override get members(): Members<Symbols> {
    return formatSymbols;
  }
}

function unquoted(affix: string): string {
  return affix.replace(/'([^']*)'|¤/g, (_, quoted?: string) =>
    quoted === undefined ? '$' : quoted || "'",
  );
}

class DecimalFormat extends GroovyObject {
  readonly typeName = 'DecimalFormat';
  symbols = new Symbols();
  rounding: Rounding = 'HALF_EVEN';
  parsesBigDecimal = false;
  /** Zero for no grouping. */
  groupSize: number;
  leastWholeDigits: number;
  leastPlaces: number;
  mostPlaces: number;
  /** 2 for a percentage. */
  private readonly shift: number;
  private readonly positive: string[];
  private readonly negative: string[];

  constructor(pattern: string) {
    super();
    checkPatternLength(pattern.length);
    if (/[#0]E0/.test(pattern))
      throw unsupported(`The exponent in the number pattern "${pattern}"`);
    const match = PATTERN.exec(pattern);
    if (!match || !/[#0]/.test(pattern))
      throw illegalArgument(`"${pattern}" is not a number pattern.`);
    const [, prefix = '', whole = '', zeros, hashes = '', suffix = ''] = match;
    const [minusPrefix = `-${prefix}`, minusSuffix = suffix] = match.slice(6);

    this.groupSize = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
    // Java reads `#.##`, which has no zero at all, as `0.##`.
    const impliesZero = zeros === '' && whole !== '';
    this.leastWholeDigits = Math.max(whole.replace(/[#,]/g, '').length, Number(impliesZero));
    this.leastPlaces = zeros?.length ?? 0;
    this.mostPlaces = this.leastPlaces + hashes.length;
    this.shift = (prefix + suffix).replace(/'[^']*'/g, '').includes('%') ? 2 : 0;
    this.positive = [prefix, suffix].map(unquoted);
    this.negative = [minusPrefix, minusSuffix].map(unquoted);
  }

  override get members(): Members<DecimalFormat> {
    return decimalFormats;
  }

  /** `localize` may rewrite the digits and their separators, which is all but the prefix and suffix. */
  format(number: Decimal, localize: (digits: string) => string = String): string {
    const rounded = setScale(number.shift(this.shift), this.mostPlaces, this.rounding).abs();
    const places = Math.max(rounded.withoutTrailingZeros().scale, this.leastPlaces);
    const [whole = '', fraction] = rounded.round(places).toString().split('.');
    const leading = (whole === '0' && fraction ? '' : whole).padStart(this.leastWholeDigits, '0');
    const digits = this.grouped(leading) + (fraction ? this.symbols.point + fraction : '');
    return (number.sign < 0 ? this.negative : this.positive).join(localize(digits));
  }

  /** Reads the number that the text begins with. */
  parse(text: string): GroovyNumber {
    const [prefix = ''] = this.positive;
    const [minusPrefix = ''] = this.negative;
    const isNegative = minusPrefix !== prefix && text.startsWith(minusPrefix);
    const opening = isNegative ? minusPrefix : prefix;
    const { point, separator } = this.symbols;
    const plain = text
      .slice(opening.length, ScriptLimits.numberDigits)
      .replaceAll(separator, this.groupSize > 0 ? '' : ' ')
      .replace(point, '.');
    const parsed = text.startsWith(opening)
      ? tryParseNumber('BigDecimal', /^\d*(\.\d+)?/.exec(plain)?.[0] ?? '')
      : null;
    if (parsed === null) throw new ScriptError('ParseException', `"${text}" is not a number.`);

    const size = toBigDecimal(parsed).shift(-this.shift);
    const number = isNegative ? size.negated() : size;
    if (this.parsesBigDecimal) return number;
    return number.isInteger() ? toLong(number) : new Double(number.toNumber());
  }

  private grouped(digits: string): string {
    const groups: string[] = [];
    const size = this.groupSize || digits.length;
    for (let end = digits.length; end > 0; end -= size)
      groups.push(digits.slice(Math.max(end - size, 0), end));
    return groups.reverse().join(this.symbols.separator);
  }
}

/** Ties go to the even digit, as they do in Java. */
export function formatDecimal(
  pattern: string,
  number: Decimal,
  localize?: (digits: string) => string,
): string {
  return new DecimalFormat(pattern).format(number, localize);
}

function digitCount(count: number): number {
  checkDigits(count);
  return Math.max(count, 0);
}

const SYMBOLS = instanceOf('DecimalFormatSymbols', Symbols);

export const formatSymbols = new Members(SYMBOLS);

formatSymbols.action(
  'setDecimalSeparator',
  [TEXT],
  (symbols, text) => (symbols.point = text.charAt(0)),
);
formatSymbols.action(
  'setGroupingSeparator',
  [TEXT],
  (symbols, text) => (symbols.separator = text.charAt(0)),
);

export const decimalFormats = new Members(instanceOf('DecimalFormat', DecimalFormat));

decimalFormats.method('format', [NUMBER], (format, number) => {
  const isFiniteFloat = number instanceof Double && Number.isFinite(number.value);
  const decimal = toBigDecimal(number);
  // The digits of a float beyond those that it prints only decide what looks like a tie.
  const isTie =
    isFiniteFloat && decimal.scale === format.mostPlaces + 1 && format.rounding.startsWith('HALF');
  return format.format(isTie ? exactDecimal(number.value) : decimal);
});
decimalFormats.method('parse', [TEXT], (format, text) => format.parse(text));
decimalFormats.action(
  'setRoundingMode',
  [ROUNDING],
  (format, mode) => (format.rounding = roundingOf(mode)),
);
decimalFormats.action(
  'setParseBigDecimal',
  [BOOLEAN],
  (format, isOn) => (format.parsesBigDecimal = isOn),
);
decimalFormats.action(
  'setDecimalFormatSymbols',
  [SYMBOLS],
  (format, symbols) => (format.symbols = symbols),
);
decimalFormats.action(
  'setGroupingUsed',
  [BOOLEAN],
  (format, isOn) => (format.groupSize = isOn ? format.groupSize || 3 : 0),
);
decimalFormats.action(
  'setMinimumIntegerDigits',
  [INT],
  (format, count) => (format.leastWholeDigits = digitCount(count)),
);
decimalFormats.action('setMinimumFractionDigits', [INT], (format, count) => {
  format.leastPlaces = digitCount(count);
  format.mostPlaces = Math.max(format.mostPlaces, count);
});
decimalFormats.action('setMaximumFractionDigits', [INT], (format, count) => {
  format.mostPlaces = digitCount(count);
  format.leastPlaces = Math.min(format.leastPlaces, format.mostPlaces);
});

const formatStatics = new Members(ANY);

formatStatics.method(
  'new',
  [optional(TEXT), optional(SYMBOLS)],
  (_, pattern = '#,##0.###', symbols = new Symbols()) =>
    Object.assign(new DecimalFormat(pattern), { symbols }),
);
for (const [name, pattern] of Object.entries({
  getInstance: '#,##0.###',
  getNumberInstance: '#,##0.###',
  getIntegerInstance: '#,##0',
  getPercentInstance: '#,##0%',
  getCurrencyInstance: '$#,##0.00',
})) {
  formatStatics.method(name, [optional(LOCALE)], () => new DecimalFormat(pattern));
}

const symbolStatics = new Members(ANY);

symbolStatics.method(['new', 'getInstance'], [optional(LOCALE)], () => new Symbols());

export const numberFormatClasses: readonly GroovyClass[] = [
  new GroovyClass('DecimalFormat', { members: formatStatics }),
  new GroovyClass('NumberFormat', { members: formatStatics }),
  new GroovyClass('DecimalFormatSymbols', { members: symbolStatics }),
];
