/** A document's values in a spreadsheet. */
import { Decimal } from '../../protocol/decimal.ts';
import type { ShownValue } from '../../protocol/documents/shown-values.ts';
import { DATE_FORMAT, DATE_TIME_FORMAT } from '../xlsx/cell-values.ts';
import type { CellValue } from '../xlsx/edit/write-cell.ts';

export interface DocumentValue extends CellValue {
  /** How it reads inside a sentence. */
  text: string;
}

export function textValue(text: string | null): DocumentValue {
  return { value: text, text: text ?? '' };
}

export function dateValue(date: string | null): DocumentValue {
  return { ...textValue(date), numberFormat: DATE_FORMAT };
}

export function countValue(count: number | null): DocumentValue {
  return count === null ? textValue(null) : { value: Decimal.from(count), text: String(count) };
}

function numberValue(value: Decimal, shown: ShownValue, showsUnit: boolean): DocumentValue {
  const { places, formatType } = shown;
  const fraction = places > 0 ? `.${'0'.repeat(places)}` : '';
  if (formatType === 'PERCENT') {
    return {
      value,
      numberFormat: `0${fraction}%`,
      text: `${value.shift(2).round(places).toString()}%`,
    };
  }
  // The unit becomes part of a format's code, which must stay short and hold no quote.
  const unit = showsUnit ? shown.unit?.replace(/["\p{C}]/gu, '').slice(0, 20) : null;
  return {
    value,
    numberFormat: `#,##0${fraction}${unit ? `" ${unit}"` : ''}`,
    text: [value.round(places).toString(), unit].filter(Boolean).join(' '),
  };
}

export function shownValue(
  shown: ShownValue | null | undefined,
  showsUnit: boolean,
): DocumentValue {
  if (!shown) return textValue(null);
  const { value, formatType } = shown;
  if (value instanceof Decimal) return numberValue(value, shown, showsUnit);
  if (typeof value === 'boolean') return textValue(value ? 'Yes' : 'No');
  if (formatType === 'DATETIME') return { ...textValue(value), numberFormat: DATE_TIME_FORMAT };
  return formatType === 'DATE' ? dateValue(value) : textValue(value);
}
