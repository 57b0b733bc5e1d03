/** The inputs and results of a header or a line, as paper and spreadsheets show them. */
import { currencyIn, placesOf } from '../currencies.ts';
import { Decimal } from '../decimal.ts';
import { isNumberFormat } from '../fields.ts';
import { isHtml, textOfHtml } from '../html-text.ts';
import { isJsonArray, isScalar, toDecimal, toText, type Json } from '../json.ts';
import { CUSTOMER_INPUT, type Line } from '../shapes/document.ts';
import { valueInputs, type Input } from '../shapes/inputs.ts';
import type { Result } from '../shapes/results.ts';

export interface ShownValue {
  name: string;
  label: string;
  isResult: boolean;
  value: Decimal | string | boolean | null;
  formatType: string | null;
  /** Such as a currency or a unit of measure. */
  unit: string | null;
  /** Of a number, as it is shown: those of a percentage are counted after multiplying by 100. */
  places: number;
}

const MOST_PLACES = 10;
const MOST_PERCENT_PLACES = 2;

/** A map, such as a configurator's values, may hold anything, so it is never shown. */
function plain(value: Json, formatType: string | null): ShownValue['value'] {
  if (isJsonArray(value)) return value.filter(isScalar).map(toText).join(', ');
  if (!isScalar(value) || value === '') return null;
  if (typeof value === 'number') return Decimal.from(value);
  if (typeof value !== 'string') return value;
  if (isHtml(value)) return textOfHtml(value);
  return (isNumberFormat(formatType) ? toDecimal(value) : null) ?? value;
}

/** Money keeps every place that it has, so that a unit price explains its line's total. */
function placesFor(number: Decimal, formatType: string | null, unit: string | null): number {
  const own = Math.min(Math.max(number.withoutTrailingZeros().scale, 0), MOST_PLACES);
  if (formatType === 'PERCENT') return Math.min(Math.max(own - 2, 0), MOST_PERCENT_PLACES);
  if (formatType === 'INTEGER') return 0;
  return formatType?.startsWith('MONEY') ? Math.max(own, placesOf(unit)) : own;
}

function shown(given: Omit<ShownValue, 'value' | 'places'>, stored: Json): ShownValue {
  const { formatType } = given;
  const value = plain(stored, formatType);
  if (!(value instanceof Decimal)) return { ...given, value, unit: null, places: 0 };
  const unit = currencyIn(formatType) ?? given.unit;
  return { ...given, value, unit, places: placesFor(value, formatType, unit) };
}

function ofInput({ name, label, type, value, valueHint, parameterConfig }: Input): ShownValue {
  const labels = new Map(Object.entries(parameterConfig.labels));
  const labelled = (one: Json): Json => labels.get(toText(one)) ?? one;
  const formatType = type === 'DATEUSERENTRY' ? 'DATE' : parameterConfig.formatType;
  return shown(
    { name, label: label ?? name, isResult: false, formatType, unit: valueHint },
    isJsonArray(value) ? value.map(labelled) : labelled(value),
  );
}

function ofResult({ resultName, resultLabel, result, formatType, suffix }: Result): ShownValue {
  const label = resultLabel ?? resultName;
  return shown({ name: resultName, label, isResult: true, formatType, unit: suffix }, result);
}

/** By name. A result takes the place of an input of its name, since it is what applied. */
export function shownValuesOf(part: Pick<Line, 'inputs' | 'outputs'>): Map<string, ShownValue> {
  const inputs = valueInputs(part.inputs)
    .filter(({ name, type }) => type !== 'HIDDEN' && name !== CUSTOMER_INPUT)
    .map(ofInput);
  const results = part.outputs.filter(({ resultType }) => resultType === 'SIMPLE').map(ofResult);
  return new Map([...inputs, ...results].map((value) => [value.name, value]));
}
