/** Numbers to text. */
import {
  ARGUMENTS,
  format,
  formatDecimal,
  illegalArgument,
  nullable,
  NUMBER,
  TEXT,
  toBigDecimal,
} from '../../../logic/index.ts';
import { handleMembers } from './handle.ts';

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

const api = handleMembers();

api.method('formatString', [TEXT, TEXT, ARGUMENTS], (_, locale, template, args) =>
  format(template, args, (digits) => localized(locale, digits)),
);
api.method('formatNumber', [TEXT, TEXT, nullable(NUMBER)], (_, locale, pattern, number) =>
  number === null
    ? null
    : formatDecimal(pattern, toBigDecimal(number), (digits) => localized(locale, digits)),
);
api.method('formatNumber', [TEXT, nullable(NUMBER)], (_, pattern, number) =>
  number === null ? null : formatDecimal(pattern, toBigDecimal(number)),
);

export { api as formattingApi };
