import type { ValueType } from '../protocol/fields.ts';
import { isScalar, toText, type Json, type Scalar } from '../protocol/json.ts';

export type FileFormat = 'xlsx' | 'csv';

export interface OutputColumn {
  heading: string;
  type: ValueType;
  formatType?: string | null;
  /** Text that an import would otherwise read as days. */
  mayHoldDays?: boolean;
}

/** Takes rows a page at a time, and keeps only the bytes that they make. */
export interface RowWriter {
  add: (rows: readonly (readonly Scalar[])[]) => void;
  finish: () => Blob;
}

/** The rows below the header that Excel can show. */
export const XLSX_ROWS = 1_048_575;

export function toCell(value: Json | undefined): Scalar {
  return isScalar(value) ? value : toText(value) || null;
}

/** For a logic's result, which has a format but no type. */
export function resultColumn(heading: string, formatType: string | null): OutputColumn {
  if (formatType === 'DATE') return { heading, type: 'date', formatType };
  return { heading, type: formatType === 'DATETIME' ? 'dateTime' : 'untyped', formatType };
}
