/** From the lines below the header to rows of values, or to the reasons against them. */
import { quote, type Conversion } from '../protocol/fields.ts';
import type { Scalar } from '../protocol/json.ts';
import { Limits } from '../protocol/limits.ts';
import { readCell, type CellFormat } from './read-cell.ts';
import { identityOf, type FileRow, type Rejection } from './rows.ts';
import { isFilled, type Cell, type Line } from './sheet.ts';
import type { TargetField } from './target.ts';

export interface ReadyColumn {
  index: number;
  heading: string;
  field: TargetField;
  format: CellFormat;
  isKey: boolean;
}

export interface Layout {
  columns: readonly ReadyColumn[];
  /** How many cells a line may have. */
  narrowest: number;
  widest: number;
}

export interface Converted {
  rows: FileRow[];
  rejections: Rejection[];
}

function readField(cell: Cell, { field, format, isKey }: ReadyColumn): Conversion {
  const conversion = readCell(cell, format);
  let { value } = conversion;
  if (isKey && typeof value === 'string') {
    value = value.trim() || null;
    if (value && value.length > Limits.keyLength) {
      return { problem: `${quote(value)} is longer than ${Limits.keyLength} characters` };
    }
  }
  if (value === undefined) return conversion;
  return value === null && field.required ? { problem: 'a value is required' } : { value };
}

/** A line of another width has lost or gained a delimiter, so its values may have shifted. */
export function fitsLayout({ cells }: Line, layout: Omit<Layout, 'columns'>): boolean {
  if (cells.length < layout.narrowest) return false;
  return cells.length <= layout.widest || !cells.slice(layout.widest).some(isFilled);
}

export function convertLines(body: readonly Line[], layout: Layout): Converted {
  const rows: FileRow[] = [];
  const rejections: Rejection[] = [];
  for (const line of body) {
    const { number, cells } = line;
    if (!fitsLayout(line, layout)) {
      const values = cells.length === 1 ? '1 value' : `${cells.length} values`;
      const reason = `It has ${values}, but the header has ${layout.widest}.`;
      rejections.push({ line: number, column: null, reason });
      continue;
    }

    const rejectedBefore = rejections.length;
    const values = layout.columns.map((column): Scalar => {
      const { value = null, problem } = readField(cells[column.index] ?? '', column);
      if (problem !== undefined) {
        const heading = column.heading || column.field.title;
        rejections.push({ line: number, column: heading, reason: `${problem}.` });
      }
      return value;
    });
    if (rejections.length === rejectedBefore) rows.push({ line: number, values });
  }
  return { rows, rejections };
}

/** Of the rows with one key the first counts. A later one is dropped, or rejected if it differs. */
export function withoutRepeats(
  all: readonly FileRow[],
  columns: readonly ReadyColumn[],
): Converted {
  const keyPositions = columns.flatMap(({ isKey }, position) => (isKey ? [position] : []));
  const firstByKey = new Map<string, FileRow>();
  const rejections: Rejection[] = [];
  for (const row of all) {
    const key = identityOf(keyPositions.map((position) => row.values[position]));
    const first = firstByKey.get(key);
    if (!first) {
      firstByKey.set(key, row);
    } else if (identityOf(first.values) !== identityOf(row.values)) {
      const reason = `It has the same key as line ${first.line}, but other values.`;
      rejections.push({ line: row.line, column: null, reason });
    }
  }
  return { rows: [...firstByKey.values()], rejections };
}
