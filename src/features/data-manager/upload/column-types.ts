/** The type that suits a column, from its values and its heading. */
import type { ColumnProfile } from '../../../files/profile-columns.ts';
import { isCurrencyCode } from '../../../protocol/currencies.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { DataType } from '../../../protocol/shapes/collection.ts';
import { suggests } from './headings.ts';

/** A few bad cells are rejected by line, and do not turn a column of prices into text. */
const NEARLY_ALL = 0.9;
/** Enough where the heading agrees. */
const MOST = 0.5;
const COMPACT_DATE = /^(?:19|20)\d\d[01]\d[0-3]\d$/;
/** Other signs, such as $ and kr, stand for several currencies. */
const CURRENCY_SIGNS = new Map([
  ['€', 'EUR'],
  ['£', 'GBP'],
  ['₹', 'INR'],
  ['US$', 'USD'],
  ['zł', 'PLN'],
  ['Kč', 'CZK'],
]);

/** The currency signs and codes beside its numbers, or else in its heading. */
export function currencyMarksOf({ marks, heading }: ColumnProfile): string[] {
  const inCells = marks.filter((mark) => mark !== '%');
  const inHeading = (heading.match(/\p{Sc}|(?<![A-Z])[A-Z]{3}(?![A-Za-z])/gu) ?? []).filter(
    (mark) => mark.length === 1 || isCurrencyCode(mark),
  );
  const found = inCells.length > 0 ? inCells : inHeading;
  return found.map((mark) => CURRENCY_SIGNS.get(mark) ?? mark);
}

function namesFigure(column: ColumnProfile): boolean {
  return !suggests(column, 'code') && (suggests(column, 'money') || suggests(column, 'quantity'));
}

function holdsDates(column: ColumnProfile): boolean {
  const { shares, values } = column;
  if (!suggests(column, 'date')) return shares.date >= NEARLY_ALL && !suggests(column, 'code');
  const compact = values.filter((value) => COMPACT_DATE.test(value));
  return shares.date >= MOST || compact.length > values.length * MOST;
}

/** A spreadsheet writes a date that has lost its format as a count of days, such as 47938. */
export function holdsDayNumbers(column: ColumnProfile): boolean {
  const isDayNumber = (value: string): boolean => /^[3-5]\d{4}(?:[.,]\d+)?$/.test(value);
  return suggests(column, 'date') && !namesFigure(column) && column.values.every(isDayNumber);
}

function holdsNumbers(column: ColumnProfile): boolean {
  const { shares, hasCodes, isWhole } = column;
  // Some systems pad their amounts with zeros.
  if (namesFigure(column)) return shares.number >= MOST || isWhole;
  return shares.number >= NEARLY_ALL && !hasCodes;
}

function numberTypeOf(column: ColumnProfile): DataType {
  if (column.marks.includes('%') || suggests(column, 'percent')) return 'NUMBER';
  if (currencyMarksOf(column).length > 0) return 'MONEY';
  if (namesFigure(column)) {
    const isPrice = suggests(column, 'money') && suggests(column, 'perUnit');
    return suggests(column, 'quantity') && !isPrice ? 'QUANTITY' : 'MONEY';
  }
  if (suggests(column, 'line') && column.isWhole) return 'INTEGER';
  const naming = ['code', 'document', 'product', 'customer'] as const;
  const isCode = column.isWhole && naming.some((meaning) => suggests(column, meaning));
  return isCode || suggests(column, 'code') ? 'TEXT' : 'NUMBER';
}

function textTypeOf(column: ColumnProfile): DataType {
  const { values, longest } = column;
  if (longest > Limits.keyLength) return 'LOB';
  const isCurrency = suggests(column, 'currency') ? longest <= 3 : values.every(isCurrencyCode);
  if (isCurrency) return 'CURRENCY';
  const otherUnit = /\b(?:business|org|sales)\W*unit/i.test(column.heading) && longest > 3;
  return suggests(column, 'unit') && longest <= 10 && !otherUnit ? 'UOM' : 'TEXT';
}

/** Null for an empty column. */
export function typeOfColumn(column: ColumnProfile): DataType | null {
  if (column.distinctCount === 0) return null;
  // A pricing date is a day, also where the export adds the hour to it.
  if (holdsDates(column)) return column.hasTimes && !suggests(column, 'date') ? 'DATETIME' : 'DATE';
  if (holdsDayNumbers(column)) return 'TEXT';
  if (holdsNumbers(column)) return numberTypeOf(column);
  return column.shares.boolean === 1 ? 'BOOLEAN' : textTypeOf(column);
}
