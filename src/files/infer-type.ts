/** What a column holds when no metadata says so. */
import { parseDate } from './dates.ts';
import { parseNumber } from './numbers.ts';
import type { Cell } from './sheet.ts';

export type Kind = 'number' | 'date' | 'text';

/** These can be read as numbers, but are more often codes: 00731, 12E4, +49 30 123456. */
const CODES = [/^[+-]?0\d/, /^\d+e\d+$/i, /^\+[\d ]{7,}$/];
/** Many rarer currencies are also words or prefixes, as in TOP 10 and PEN-100. */
const COMMON_CURRENCY =
  /^(?:EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|SGD|HKD)$/;

function looksLikeCode(text: string): boolean {
  const letters = /[A-Z]{3}/.exec(text)?.[0];
  if (letters) return !COMMON_CURRENCY.test(letters) || !/[\s.,]/.test(text);
  return CODES.some((pattern) => pattern.test(text));
}

export function kindOfText(text: string): Kind {
  if (!/\d/.test(text)) return 'text';
  if (parseNumber(text, '.') ?? parseNumber(text, ',')) {
    return looksLikeCode(text) ? 'text' : 'number';
  }
  return (parseDate(text, 'dmy') ?? parseDate(text, 'mdy')) ? 'date' : 'text';
}

/** The kind that all the plain cells share, or null if there are none. One code makes it text. */
export function inferKind(cells: readonly Cell[]): Kind | null {
  let shared: Kind | null = null;
  let previous = '';
  for (const cell of cells) {
    if (typeof cell !== 'string' || cell === '' || cell === previous) continue;
    const kind = kindOfText(cell);
    shared ??= kind;
    if (kind === 'text' || kind !== shared) return 'text';
    previous = cell;
  }
  return shared;
}
