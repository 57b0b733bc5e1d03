/** From one type of number to another, and from text. */
import { Decimal } from '../../protocol/decimal.ts';
import { ScriptError } from '../errors.ts';
import {
  Double,
  Float,
  isWhole,
  toBigDecimal,
  toBigInteger,
  toInteger,
  toLong,
  toPrimitiveDouble,
  type GroovyNumber,
} from '../values/numbers.ts';

export type NumberTypeName = 'Integer' | 'Long' | 'BigInteger' | 'BigDecimal' | 'Double' | 'Float';

export const NUMBER_CASTS: Record<NumberTypeName, (number: GroovyNumber) => GroovyNumber> = {
  Integer: toInteger,
  Long: toLong,
  BigInteger: toBigInteger,
  BigDecimal: toBigDecimal,
  Double: (number) => new Double(toPrimitiveDouble(number)),
  Float: (number) => new Float(toPrimitiveDouble(number)),
};

/** Null when the text is not a number of that type. */
export function tryParseNumber(typeName: NumberTypeName, text: string): GroovyNumber | null {
  const decimal = Decimal.parse(text.trim());
  if (!decimal) return null;
  const number = NUMBER_CASTS[typeName](decimal);
  if (!isWhole(number)) return number;
  return /^[+-]?\d+$/.test(text.trim()) && toBigInteger(number) === decimal.unscaled
    ? number
    : null;
}

export function parseNumber(typeName: NumberTypeName, text: string): GroovyNumber {
  const number = tryParseNumber(typeName, text);
  if (number !== null) return number;
  throw new ScriptError('NumberFormatException', `"${text}" is not a valid ${typeName}.`);
}
