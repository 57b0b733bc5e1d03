import { Decimal, MAX_DECIMAL_DIGITS } from '../../protocol/decimal.ts';
import { syntaxError } from '../errors.ts';
import { Double, Float, Long, narrowest, type GroovyNumber } from '../values/numbers.ts';
import type { Token } from './scanner.ts';

const WHOLE = /^(0x[\da-f]+|0b[01]+|\d+)([lgi]?)$/;
const FRACTIONAL = /^([\d.e+-]+)([dfg]?)$/;

function readWhole(digits: string, suffix: string): GroovyNumber | null {
  const isOctal = /^0\d/.test(digits);
  if (isOctal && /[89]/.test(digits)) return null;
  const whole = BigInt(isOctal ? `0o${digits}` : digits);
  if (suffix === 'g') return whole;
  const number = narrowest(whole);
  if (suffix === 'l') return typeof number === 'bigint' ? null : new Long(whole);
  return suffix === 'i' && typeof number !== 'number' ? null : number;
}

function readFractional(digits: string, suffix: string): GroovyNumber | null {
  if (suffix === 'd') return new Double(Number(digits));
  return suffix === 'f' ? new Float(Number(digits)) : Decimal.parse(digits);
}

function readNumber(text: string): GroovyNumber | null {
  const [, whole, wholeSuffix = ''] = WHOLE.exec(text) ?? [];
  if (whole) return readWhole(whole, wholeSuffix);
  const [, fractional, suffix = ''] = FRACTIONAL.exec(text) ?? [];
  return fractional ? readFractional(fractional, suffix) : null;
}

export function numberOf(token: Token): GroovyNumber {
  const text = token.text.toLowerCase().replaceAll('_', '');
  const number = text.length > MAX_DECIMAL_DIGITS ? null : readNumber(text);
  if (number === null) throw syntaxError('The number is malformed or too large.', token.at);
  return number;
}
