import Papa from 'papaparse';
import { toText, type Scalar } from '../protocol/json.ts';
import { markExact } from './exact-text.ts';
import { kindOfText } from './infer-type.ts';
import type { OutputColumn, RowWriter } from './writer.ts';

/** Tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

/** Whichever delimiter a spreadsheet expects, it then finds none that starts a new cell. */
function needsQuotes(cell: unknown): boolean {
  return typeof cell === 'string' && /^'|[,;|\t]/.test(cell);
}

export function csvLines(rows: string[][], delimiter = ',', newline = '\r\n'): string {
  if (rows.length === 0) return '';
  return Papa.unparse(rows, { delimiter, newline, quotes: needsQuotes }) + newline;
}

export function csvFile(parts: BlobPart[]): Blob {
  return new Blob([BYTE_ORDER_MARK, ...parts], { type: 'text/csv;charset=utf-8' });
}

function cellOf(value: Scalar | undefined, { type, mayHoldDays }: OutputColumn): string {
  if (typeof value !== 'string') return toText(value);
  const isInferred = type === 'untyped' || (mayHoldDays === true && kindOfText(value) !== 'number');
  return markExact(value, isInferred);
}

/** For a file that programs read and git compares: no byte-order mark, and plain line ends. */
export function plainCsv(columns: readonly OutputColumn[], rows: readonly Scalar[][]): string {
  const cells = rows.map((row) => columns.map((column, index) => cellOf(row[index], column)));
  return csvLines([columns.map(({ heading }) => heading), ...cells], ',', '\n');
}

/** Commas, decimal points and ISO dates, whatever the locale, so that any reader agrees. */
export function csvWriter(columns: readonly OutputColumn[]): RowWriter {
  const parts: BlobPart[] = [csvLines([columns.map(({ heading }) => markExact(heading, false))])];
  return {
    add(rows) {
      const cells = rows.map((row) => columns.map((column, index) => cellOf(row[index], column)));
      parts.push(new Blob([csvLines(cells)]));
    },
    finish: () => csvFile(parts),
  };
}
