/** What a column holds when no metadata says so. */
import { parseDate } from './dates.ts';
import { toHalfWidth } from './half-width.ts';
import { parseNumber } from './numbers.ts';
import type { Cell } from './sheet.ts';

export type Kind = 'number' | 'date' | 'text';

/** These can be read as numbers, but are more often codes: 00731, 12E4, +49 30 123456. */
const CODES = [/^[+-]?0\d/, /^\d+e\d+$/i, /^\+[\d ]{7,}$/];
/** Many rarer currencies are also words or prefixes, as in TOP 10 and PEN-100. */
const COMMON_CURRENCY =
  /^(?:EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|SGD|HKD)$/;

/** What programs write where a number or a date is missing. */
const PLACEHOLDER =
  /^(?:#?n\/a|n\.a\.|nan|null|-?inf(?:inity)?|[-–—]|#{3,}|#nv|#[a-z]+(?:\/0)?[!?])$/i;

/** As Java writes one: 12, -0.5, 1.0E7 and 1E+3, but not the codes 007 and 12E4. */
const PROGRAM_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+(?:E[+-]?\d+)?|E[+-]\d+)?$/;
/** A spreadsheet that saved the file again may have written 2,480.07, which can be nothing else. */
const GROUPED_NUMBER = /^-?[1-9]\d{0,2}(?:,\d{3})+\.\d+$/;

export function isProgramNumber(text: string): boolean {
  return PROGRAM_NUMBER.test(text) || GROUPED_NUMBER.test(text);
}

export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

function looksLikeCode(text: string): boolean {
  const letters = /[A-Z]{3}/.exec(text)?.[0];
  if (letters) return !COMMON_CURRENCY.test(letters) || !/[\s.,]/.test(text);
  return CODES.some((pattern) => pattern.test(text));
}

export function kindOfText(text: string): Kind {
  if (!/[\d０-９]/.test(text)) return 'text';
  if (parseNumber(text, '.') ?? parseNumber(text, ',')) {
    return looksLikeCode(toHalfWidth(text)) ? 'text' : 'number';
  }
  return (parseDate(text, 'dmy') ?? parseDate(text, 'mdy')) ? 'date' : 'text';
}

/**
 * The kind that all the plain cells share, or null if there are none. One code makes it text, but
 * an n/a does not: that row is rejected, and the prices around it stay numbers.
 */
export function inferKind(cells: readonly Cell[]): Kind | null {
  let shared: Kind | null = null;
  let previous = '';
  for (const cell of cells) {
    if (typeof cell !== 'string' || cell === '' || cell === previous) continue;
    const kind = kindOfText(cell);
    if (kind === 'text' && isPlaceholder(cell)) continue;
    shared ??= kind;
    if (kind === 'text' || kind !== shared) return 'text';
    previous = cell;
  }
  return shared;
}
