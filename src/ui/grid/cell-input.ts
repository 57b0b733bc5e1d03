/** What typing in a cell means. Unlike pasted text, it can change a number by an amount. */
import { parseNumber } from '../../files/numbers.ts';
import { currencyIn, placesOf } from '../../protocol/currencies.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { convertValue, isNumeric, type Conversion } from '../../protocol/fields.ts';
import { toDecimal, type Json } from '../../protocol/json.ts';
import { fromEditText, LOCAL, toEditText, type TypedField } from '../typed-value.ts';

export interface CellFormat extends TypedField {
  currency?: string | null;
}

function isMoney({ formatType }: CellFormat): boolean {
  return formatType?.startsWith('MONEY') === true;
}

/** A price keeps the places of its currency, or its own if it has more. */
export function changeByPercent(base: Decimal, percent: Decimal, format: CellFormat): Decimal {
  const exact = base.times(Decimal.ONE.plus(percent.shift(-2)));
  if (format.type === 'integer') return exact.round(0);
  if (!isMoney(format)) return exact.withoutTrailingZeros();
  const currencyPlaces = placesOf(currencyIn(format.formatType) ?? format.currency);
  return exact.round(Math.max(currencyPlaces, base.withoutTrailingZeros().scale));
}

/** A negative price starts as =-5, since -5 would take five off. */
export function toCellText(value: Json | undefined, format: CellFormat): string {
  const text = toEditText(value, format);
  return isMoney(format) && text.startsWith('-') ? `=${text}` : text;
}

/**
 * In a price, +3% and -0.50 change `base` by that much. In other numbers -0.50 is just a negative
 * number, and in a percentage every entry is the new value.
 */
export function readCellText(
  typed: string,
  format: CellFormat,
  base: Json | undefined,
  local = LOCAL,
): Conversion {
  if (!isNumeric(format.type)) return fromEditText(typed, format, local);
  const text = typed.trim();
  const step = /^[+\-−]/.test(text) ? parseNumber(text, local.decimalMark) : null;
  const isRelative =
    step !== null &&
    format.formatType !== 'PERCENT' &&
    (isMoney(format) || step.isPercent || text.startsWith('+'));
  if (!isRelative) return fromEditText(text.replace(/^=(?=.)/, ''), format, local);

  const start = toDecimal(base);
  if (!start && step.isPercent) return { problem: `There is no number here to change by ${text}` };
  if (start && step.isPercent) {
    return convertValue(changeByPercent(start, step.number, format), format.type);
  }
  return convertValue((start ?? Decimal.ZERO).plus(step.number), format.type);
}
