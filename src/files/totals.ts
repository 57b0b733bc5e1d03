/** A report often ends with a line of totals, which must not become a product called Total. */
import { Decimal } from '../protocol/decimal.ts';
import type { Converted } from './convert-lines.ts';
import type { FileRow } from './rows.ts';

const TOTAL_LABEL = /^(?:(?:grand )?totals?|sum|summe|gesamt(?:summe|ergebnis)?):?$/i;

export function isTotalLabel(text: string): boolean {
  return TOTAL_LABEL.test(text);
}

function numberAt({ values }: FileRow, position: number): Decimal | null {
  const value = values[position];
  return value instanceof Decimal || typeof value === 'number' ? Decimal.from(value) : null;
}

function addsUp(rows: readonly FileRow[], last: FileRow, position: number): boolean {
  const total = numberAt(last, position);
  if (!total) return false;
  const numbers = rows.flatMap((row) => numberAt(row, position) ?? []);
  return numbers.length > 1 && numbers.reduce((sum, number) => sum.plus(number)).equals(total);
}

/** The word alone is not enough, since a customer can be called Total. */
export function withoutTotals(converted: Converted): Converted {
  const last = converted.rows.at(-1);
  const label = last?.values.find((value) => value !== null);
  if (!last || typeof label !== 'string' || !isTotalLabel(label)) return converted;

  const rows = converted.rows.slice(0, -1);
  // Rejected lines are missing from the sum, so then the word has to do.
  const isTotals =
    converted.rejections.length > 0 ||
    last.values.some((_, position) => addsUp(rows, last, position));
  if (!isTotals) return converted;
  const rejection = { line: last.line, column: null, reason: 'It is a line of totals.' };
  return { rows, rejections: [...converted.rejections, rejection] };
}
