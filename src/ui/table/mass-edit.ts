import { Decimal, toDecimal, type Row, type Scalar } from '../../client/index.ts';
import { isNumeric } from '../../protocol/fields.ts';
import { sameValue } from '../../protocol/json.ts';
import { resultOf } from '../../protocol/mass-edit.ts';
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
