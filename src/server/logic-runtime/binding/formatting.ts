/** Numbers to text. */
import {
  ARGUMENTS,
  checkTextLength,
  format,
  formatDecimal,
  illegalArgument,
  nullable,
  NUMBER,
  TEXT,
  toBigDecimal,
  type Value,
} from '../../../logic/index.ts';
import { handleMembers } from './handle.ts';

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

const api = handleMembers();

api.method('formatString', [TEXT, TEXT, ARGUMENTS], (_, locale, template, args) =>
  formatString(locale, template, args),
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
