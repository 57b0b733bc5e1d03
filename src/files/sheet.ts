/** The cells of a file, whatever its format, before they are matched to a table. */
import { Decimal } from '../protocol/decimal.ts';

/** A cell whose file says what it is, so that nothing has to be inferred. */
export interface MarkedCell {
  /** An `exact` cell is text that is not even trimmed. */
  kind: 'text' | 'exact' | 'number' | 'date' | 'boolean' | 'error';
  /** A number has a decimal point, and a date is ISO. */
  text: string;
}

/** Plain text is trimmed, and is empty for an empty cell. */
export type Cell = string | MarkedCell;

export interface Line {
  /** Where it starts in the file, from 1. */
  number: number;
  cells: Cell[];
}

export interface Sheet {
  /** Without the empty ones. */
  lines: Line[];
  /** Null in a workbook. */
  delimiter: string | null;
  /** True when the file was not Unicode and Windows-1252 was assumed. */
  isEncodingAssumed: boolean;
  /** Null unless it is in a workbook. */
  name: string | null;
  /** Every visible sheet of its workbook. */
  sheetNames: string[];
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== '';
}

export function valueOf(cell: Cell): string | boolean | Decimal {
  if (typeof cell === 'string') return cell;
  if (cell.kind === 'number') return Decimal.from(cell.text);
  return cell.kind === 'boolean' ? cell.text === 'true' : cell.text;
}
