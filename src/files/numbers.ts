/** Numbers as people and spreadsheets write them. */
import { isCurrencyCode } from '../protocol/currencies.ts';
import { Decimal, MAX_DECIMAL_DIGITS } from '../protocol/decimal.ts';
import { toHalfWidth } from './half-width.ts';

export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  /** As it is written: 15% is 15. */
  number: Decimal;
  isPercent: boolean;
}

const PLAIN = { '.': /^-?\d+(?:\.\d+)?$/, ',': /^-?\d+(?:,\d+)?$/ };
const PARTS = /^([^\d.,]*(?:(?<=\p{L})\. ?)?)([\d.,](?:[\d.,' ]*\d)?[.,]?)(e[+-]?\d+)?(\D*)$/iu;
/** In threes, or in twos above the first thousand as in India, with one mark throughout. */
const GROUPED = /^(?:[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*|[1-9]\d?(\D)(?:\d{2}\2)+\d{3})$/;
const CURRENCY_SIGN = /^(?:[A-Z]{0,2}\p{Sc}|kr\.?|zł|Kč|Ft|S?Fr\.|Rs\.?|lei|円|元)$/u;
/** What may stand around the digits once the unit is gone, and whether it means a minus. */
const SIGNS: ReadonlyMap<string, boolean> = new Map([
  ['#', false],
  ['+#', false],
  ['-#', true],
  ['#-', true],
  ['(#)', true],
]);

function withPlainMarks(text: string): string {
  return toHalfWidth(text)
    .replace(/[\u200e\u200f]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[’ʼ]/g, "'")
    .replace(/[−–]/g, '-')
    .trim();
}

function readDigits(digits: string, exponent: string, decimalMark: DecimalMark): Decimal | null {
  const [whole = '', fraction = '', ...extra] = digits.split(decimalMark);
  const isWellFormed = (/^\d*$/.test(whole) || GROUPED.test(whole)) && /^\d*$/.test(fraction);
  if (!isWellFormed || extra.length > 0) return null;
  return Decimal.parse(`${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
}

function isUnit(text: string): boolean {
  return text === '%' || CURRENCY_SIGN.test(text) || isCurrencyCode(text);
}

function wordsAround([, before = '', , , after = '']: RegExpExecArray): string[] {
  return `${before} ${after}`.match(/[^ ()+-]+/g) ?? [];
}

/** The percent sign or the currency that is written beside a number. */
export function unitOf(text: string): string | undefined {
  const parts = text.length > MAX_DECIMAL_DIGITS ? null : PARTS.exec(withPlainMarks(text));
  return parts ? wordsAround(parts).find(isUnit) : undefined;
}

/** A thousands mark is accepted only where one belongs, so 4,25 is never read as 425. */
export function parseNumber(text: string, decimalMark: DecimalMark): WrittenNumber | null {
  if (text.length > MAX_DECIMAL_DIGITS) return null;
  if (PLAIN[decimalMark].test(text)) {
    return { number: Decimal.from(text.replace(',', '.')), isPercent: false };
  }

  const parts = PARTS.exec(withPlainMarks(text));
  if (!parts) return null;
  const [, before = '', digits = '', exponent = '', after = ''] = parts;
  const [unit, ...otherUnits] = wordsAround(parts);
  if (otherUnits.length > 0 || (unit !== undefined && !isUnit(unit))) return null;

  const signsIn = (side: string): string => side.replace(/[^()+-]/g, '');
  // In German and Swiss prices, the dash of 12,- stands for no cents.
  const hasNoCents = digits.endsWith(decimalMark) && after.startsWith('-');
  const isNegative = SIGNS.get(`${signsIn(before)}#${signsIn(after.slice(hasNoCents ? 1 : 0))}`);
  const number = readDigits(digits, exponent, decimalMark);
  if (!number || isNegative === undefined) return null;
  return { number: isNegative ? number.negated() : number, isPercent: unit === '%' };
}
