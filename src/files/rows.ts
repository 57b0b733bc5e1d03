/** What reading a file gives. This file loads no parser, so the page can import it. */
import { Decimal } from '../protocol/decimal.ts';
import { toText, type Json, type Scalar } from '../protocol/json.ts';

export interface FileRow {
  line: number;
  /** In the order of the matched fields. */
  values: Scalar[];
}

/** One reason why a line is not loaded. A line can have several. */
export interface Rejection {
  line: number;
  /** Null when the line as a whole is at fault. */
  column: string | null;
  /** A sentence with its full stop. */
  reason: string;
}

export function reasonOf({ column, reason }: Rejection): string {
  return column === null ? reason : `${column}: ${reason}`;
}

export function countLines(rejections: readonly Rejection[]): number {
  return new Set(rejections.map(({ line }) => line)).size;
}

export function byLine<Item extends { line: number }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => a.line - b.line);
}

function canonicalText(value: Json | undefined): string {
  return toText(value instanceof Decimal ? value.withoutTrailingZeros() : value);
}

/** The same for values that a file cannot tell apart: 2.5 and 2.50, or the number and the text 7. */
export function identityOf(values: readonly (Json | undefined)[]): string {
  return values.length === 1 ? canonicalText(values[0]) : values.map(canonicalText).join('\0');
}
