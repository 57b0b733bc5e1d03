/** The references in a formula, such as `B4`, `$A$1:C9`, `3:5` and `'Price list'!A:A`. */
import { columnName, columnOf } from '../addresses.ts';

interface Coordinate {
  /** Rows count from 1, and columns from 0. */
  at: number;
  isFixed: boolean;
}

/** One end of a reference. A whole row has no column, and a whole column no row. */
export interface End {
  column: Coordinate | null;
  row: Coordinate | null;
}

export interface Reference {
  /** Null for the formula's own. */
  sheet: string | null;
  from: End;
  /** Null for a single cell. */
  to: End | null;
}

export const LAST_ROW = 1_048_576;

const COLUMN = String.raw`\$?[A-Z]{1,3}`;
const ROW = String.raw`\$?\d{1,7}`;
const NAME_CHARACTER = String.raw`[\p{L}\p{N}_.]`;
const QUOTED_SHEET = `'(?:[^']|'')*'`;
const SHEET = String.raw`${QUOTED_SHEET}|(?:\[\d+\])?${NAME_CHARACTER}+`;
const AREA = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
const REFERENCE = String.raw`(?:(${SHEET})!)?(${AREA})(?!${NAME_CHARACTER}|[(\[!])`;
/** Text, a table's column and names are matched too, so that nothing inside them counts. */
const PASSED_OVER = String.raw`"[^"]*"|\[[^[\]]*\]|${QUOTED_SHEET}|${NAME_CHARACTER}+`;
const TOKEN = new RegExp(`${REFERENCE}|${PASSED_OVER}`, 'gu');

function readEnd(text: string): End {
  const [, column, row] = /^(\$?[A-Z]+)?(\$?\d+)?$/.exec(text) ?? [];
  const read = (part: string | undefined, toNumber: (bare: string) => number): Coordinate | null =>
    part ? { at: toNumber(part.replace('$', '')), isFixed: part.startsWith('$') } : null;
  return { column: read(column, columnOf), row: read(row, Number) };
}

function writeEnd({ column, row }: End): string {
  const write = (part: Coordinate | null, toText: (at: number) => string): string =>
    part ? `${part.isFixed ? '$' : ''}${toText(part.at)}` : '';
  return write(column, columnName) + write(row, (at) => String(Math.min(at, LAST_ROW)));
}

export function readArea(area: string): Omit<Reference, 'sheet'> {
  const [from = '', to] = area.split(':');
  return { from: readEnd(from), to: to === undefined ? null : readEnd(to) };
}

export function changeReferences(
  formula: string,
  change: (reference: Reference) => Reference,
): string {
  return formula.replace(TOKEN, (token, sheet: string | undefined, area: string | undefined) => {
    if (area === undefined) return token;
    const sheetName = sheet?.replace(/^'|'$/g, '').replaceAll("''", "'") ?? null;
    const { from, to } = change({ sheet: sheetName, ...readArea(area) });
    return `${sheet ? `${sheet}!` : ''}${writeEnd(from)}${to ? `:${writeEnd(to)}` : ''}`;
  });
}

/** The formula as it would be in a cell so many rows down and columns to the right. */
export function copyFormula(formula: string, rows: number, columns: number): string {
  const moved = (part: Coordinate | null, by: number): Coordinate | null =>
    part && !part.isFixed ? { ...part, at: part.at + by } : part;
  const copied = ({ column, row }: End): End => ({
    column: moved(column, columns),
    row: moved(row, rows),
  });
  return changeReferences(formula, ({ sheet, from, to }) => ({
    sheet,
    from: copied(from),
    to: to && copied(to),
  }));
}
