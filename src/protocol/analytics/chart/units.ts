/** How a chart's figures are written. They are rounded here, and nowhere before. */
import { currencyIn, placesOf } from '../../currencies.ts';
import { Decimal } from '../../decimal.ts';
import { formatCompact, formatValue, NO_VALUE } from '../../format.ts';

/** An `amount` is a sum of money, and a `price` is money for one row or one unit. */
export type Unit = 'amount' | 'price' | 'percent' | 'number' | 'count';

const SMALL_FIGURE_PLACES = 4;
const PERCENT_PLACES = 6;
const NUMBER_PLACES = 2;

function isMoney(unit: Unit): boolean {
  return unit === 'amount' || unit === 'price';
}

export function formatTypeOf(unit: Unit, currency: string | null): string {
  if (isMoney(unit)) return currencyIn(`MONEY_${currency}`) ? `MONEY_${currency}` : 'MONEY';
  if (unit === 'percent') return 'PERCENT';
  return unit === 'count' ? 'INTEGER' : 'NUMERIC';
}

export function roundFigure(value: Decimal, unit: Unit, currency: string | null): Decimal {
  if (unit === 'count') return value;
  if (unit === 'percent') return value.round(PERCENT_PLACES);
  if (unit !== 'amount' && value.abs().compare(Decimal.ONE) < 0) {
    return value.round(SMALL_FIGURE_PLACES);
  }
  return value.round(isMoney(unit) ? placesOf(currency) : NUMBER_PLACES);
}

export function formatFigure(value: Decimal | null, unit: Unit, currency: string | null): string {
  if (value === null) return NO_VALUE;
  const shown = unit === 'percent' ? value : roundFigure(value, unit, currency);
  return formatValue(shown, { formatType: formatTypeOf(unit, currency) });
}

const SHORT_DIGITS = 3;
const SHORTENED_FROM = Decimal.from(1000);

/** Such as "1.24M", to stand beside a bar. */
export function formatShort(value: Decimal, unit: Unit, currency: string | null): string {
  const isLong = unit !== 'percent' && value.abs().compare(SHORTENED_FROM) >= 0;
  if (isLong) return formatCompact(value, SHORT_DIGITS);
  if (!isMoney(unit)) return formatFigure(value, unit, currency);
  return formatValue(roundFigure(value, unit, currency), { formatType: 'MONEY', currency });
}

/** Such as "Revenue (EUR)". */
export function withUnit(title: string, unit: Unit, currency: string | null): string {
  if (unit === 'percent') return title.includes('%') ? title : `${title} (%)`;
  return isMoney(unit) && currency ? `${title} (${currency})` : title;
}
