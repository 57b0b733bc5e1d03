import { Decimal, toDecimal, type Json, type Row, type Scalar } from '../../client/index.ts';
import { isNumeric } from '../../protocol/fields.ts';
import { sameValue } from '../../protocol/json.ts';
import type { MassEditRecord } from '../../protocol/shapes/requests.ts';
import type { Field } from '../../tables/table.ts';
import type { Change } from '../edits/edit.ts';
import { lockOf, type GridColumn } from '../grid/columns.ts';
import type { GridState } from '../grid/grid-state.ts';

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

export interface Planned {
  row: Row;
  change: Change;
}

/** The cells that would get another value. */
export function planMassEdit(
  grid: GridState,
  column: GridColumn,
  rows: readonly Row[],
  editFor: (row: Row) => MassEditRecord | null,
): Planned[] {
  return rows.flatMap((row) => {
    const edit = lockOf(column, row) ? null : editFor(row);
    const result = edit ? resultOf(edit, grid.cells.base(row, column)) : undefined;
    if (result === undefined || sameValue(result, grid.cells.value(row, column))) return [];
    return [{ row, change: grid.cells.set(row, column, result) }];
  });
}
