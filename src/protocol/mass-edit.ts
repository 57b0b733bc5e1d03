import { toDecimal, type Json } from './json.ts';
import type { MassEditRecord } from './shapes/requests.ts';

/** What a mass edit makes of a value. Undefined where there is no number to calculate with. */
export function resultOf(edit: MassEditRecord, value: Json | undefined): Json | undefined {
  const { massEditOperator, fieldValue, precision } = edit;
  if (massEditOperator === '=') return fieldValue;
  const left = typeof value === 'string' ? null : toDecimal(value);
  const right = toDecimal(fieldValue);
  if (!left || !right) return undefined;

  const exact =
    massEditOperator === '*'
      ? left.times(right)
      : left.plus(massEditOperator === '+' ? right : right.negated());
  return precision === null ? exact : exact.round(precision);
}
