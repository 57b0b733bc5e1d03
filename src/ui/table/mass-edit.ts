import { Decimal, toDecimal, type Json, type Scalar } from '../../client/index.ts';
import { isNumeric } from '../../protocol/fields.ts';
import type { MassEditRecord } from '../../protocol/shapes/requests.ts';
import type { Field } from '../../tables/table.ts';

export type Operation = '=' | '+' | '-' | '*' | '%';

export const OPERATIONS: { value: Operation; label: string }[] = [
  { value: '=', label: 'Set to' },
  { value: '%', label: 'Change by percent' },
  { value: '+', label: 'Add' },
  { value: '-', label: 'Subtract' },
  { value: '*', label: 'Multiply by' },
];

export function allowsArithmetic({ type }: Field): boolean {
  return isNumeric(type) || type === 'untyped';
}

/** The edit as the server takes it, or null while it lacks its number. A percentage is a fraction. */
export function toRecord(
  field: Field,
  operation: Operation,
  operand: Scalar,
  places: number | null,
): MassEditRecord | null {
  const fieldName = field.name;
  if (operation === '=')
    return { fieldName, massEditOperator: '=', fieldValue: operand, precision: null };
  const number = toDecimal(operand);
  if (!number) return null;

  // The places of a percentage are counted as people see it.
  const shift = field.formatType === 'PERCENT' ? 2 : 0;
  const rounded = places === null ? null : places + shift;
  return {
    fieldName,
    massEditOperator: operation === '%' ? '*' : operation,
    fieldValue: operation === '%' ? Decimal.ONE.plus(number) : number,
    precision: field.type === 'integer' ? 0 : rounded,
  };
}

/** What the server makes of a value. Undefined where there is no number to calculate with. */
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
