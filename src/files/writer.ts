import type { ValueType } from '../protocol/fields.ts';
import type { Scalar } from '../protocol/json.ts';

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
