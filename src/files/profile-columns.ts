/** What a file's columns hold, for proposing a table that no metadata describes yet. */
import { fitsLayout } from './convert-lines.ts';
import { isPlaceholder, kindOfText, type Kind } from './infer-type.ts';
import { firstWideLine, REASON_HEADING } from './match-columns.ts';
import { parseNumber, unitOf } from './numbers.ts';
import { linesBelow } from './read-rows.ts';
import { isFilled, textOf, type Cell, type Line, type Sheet } from './sheet.ts';
import { isTotalLabel } from './totals.ts';

export interface ColumnProfile {
  index: number;
  heading: string;
  /** Its different values, the most common first. A long list is cut. */
  values: string[];
  /** Exact up to `COUNTED_VALUES`. */
  distinctCount: number;
  emptyCount: number;
  longest: number;
  /** Of the filled cells, without the likes of n/a. */
  shares: Record<Kind | 'boolean', number>;
  /** Whether it holds the likes of 00731 or 12E4, which a number would not keep. */
  hasCodes: boolean;
  isWhole: boolean;
  hasTimes: boolean;
  /** What is written beside its numbers, such as % or €. */
  marks: string[];
  /** The first rows as rough numbers, which serve only to compare columns. */
  firstNumbers: (number | null)[];
}

export interface FileProfile {
  sheet: Omit<Sheet, 'lines'>;
  rowCount: number;
  columns: ColumnProfile[];
}

/** Columns that might tell the rows apart. */
export interface KeyCandidate {
  columns: number[];
  /** Whether a line that repeats another in every cell is the same row again. */
  allowsRepeats: boolean;
}

const COUNTED_VALUES = 2000;
const LISTED_VALUES = 40;
const COMPARED_ROWS = 200;
const CODE = /^0\d+$|^\d+e\d+$/i;
/** Some programs write every number with a fraction. */
const WHOLE = /^-?\d{1,15}(?:\.0)?$/;
const TRUE_OR_FALSE = /^(?:true|false|yes|no)$/i;
const TIME_OF_DAY = /[T ](?!0?0:00(?::00)?(?:\.0+)?Z?$)\d{1,2}:\d\d/;

function tableIn({ lines, delimiter }: Sheet): { header: Line; body: Line[] } {
  const header = firstWideLine(lines) ?? { number: 0, cells: [] };
  const below = linesBelow(header, lines);
  const narrowest = header.cells.findLastIndex(isFilled) + 1;
  const widths = { narrowest, widest: header.cells.length };
  // Lines whose cells have shifted, and the totals, are rejected later and must not mislead here.
  const fitting = delimiter === null ? below : below.filter((line) => fitsLayout(line, widths));
  const body = fitting.length > 0 ? fitting : below;
  if (isTotalLabel(textOf(body.at(-1)?.cells.find(isFilled))) && body.length > 1) body.pop();
  return { header, body };
}

function kindOfCell(cell: Cell): Kind | 'boolean' | null {
  if (typeof cell !== 'string' && cell.kind !== 'text' && cell.kind !== 'exact') {
    return cell.kind === 'error' ? null : cell.kind;
  }
  const text = textOf(cell);
  if (isPlaceholder(text)) return null;
  return TRUE_OR_FALSE.test(text) ? 'boolean' : kindOfText(text);
}

interface Tally {
  cell: Cell;
  count: number;
}

function tally(filled: readonly Cell[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const cell of filled) {
    const known = tallies.get(textOf(cell));
    if (known) known.count += 1;
    else if (tallies.size < COUNTED_VALUES) tallies.set(textOf(cell), { cell, count: 1 });
  }
  return [...tallies.values()].sort((a, b) => b.count - a.count);
}

function sharesOf(tallies: readonly Tally[]): ColumnProfile['shares'] {
  const counts = { number: 0, date: 0, boolean: 0, text: 0 };
  for (const { cell, count } of tallies) {
    const kind = kindOfCell(cell);
    if (kind) counts[kind] += count;
  }
  const total = Math.max(1, counts.number + counts.date + counts.boolean + counts.text);
  return {
    number: counts.number / total,
    date: counts.date / total,
    boolean: counts.boolean / total,
    text: counts.text / total,
  };
}

function roughNumber(cell: Cell): number | null {
  const text = textOf(cell);
  return (parseNumber(text, '.') ?? parseNumber(text, ','))?.number.toNumber() ?? null;
}

function profileOf(index: number, heading: string, cells: readonly Cell[]): ColumnProfile {
  const filled = cells.filter(isFilled);
  const texts = filled.map(textOf);
  const tallies = tally(filled);
  const values = tallies.map(({ cell }) => textOf(cell));
  const shares = sharesOf(tallies);
  return {
    index,
    heading,
    values: values.slice(0, LISTED_VALUES),
    distinctCount: values.length,
    emptyCount: cells.length - filled.length,
    longest: texts.reduce((most, text) => Math.max(most, text.length), 0),
    shares,
    hasCodes: texts.some((text) => CODE.test(text)),
    isWhole: texts.every((text) => WHOLE.test(text)),
    hasTimes: shares.date > 0 && values.some((text) => TIME_OF_DAY.test(text)),
    marks: shares.number > 0 ? [...new Set(values.flatMap((text) => unitOf(text) ?? []))] : [],
    firstNumbers: cells.slice(0, COMPARED_ROWS).map(roughNumber),
  };
}

export function profileColumns(sheet: Sheet): FileProfile {
  const { lines: _, ...about } = sheet;
  const { header, body } = tableIn(sheet);
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  const columns = Array.from({ length: width }, (_none, index) => {
    const cells = body.map((line) => line.cells[index] ?? '');
    return profileOf(index, textOf(header.cells[index]), cells);
  });
  const isUsed = ({ heading, distinctCount }: ColumnProfile): boolean =>
    heading !== REASON_HEADING && (heading !== '' || distinctCount > 0);
  return { sheet: about, rowCount: body.length, columns: columns.filter(isUsed) };
}

function identifies(body: readonly Line[], { columns, allowsRepeats }: KeyCandidate): boolean {
  const wholeText = ({ cells }: Line): string => cells.map(textOf).join('\0');
  const firstByKey = new Map<string, Line>();
  return body.every((line) => {
    const parts = columns.map((index) => textOf(line.cells[index]).trim());
    // Such a line is rejected for its empty key.
    if (parts.includes('')) return true;
    const key = parts.join('\0');
    const first = firstByKey.get(key);
    if (first) return allowsRepeats && wholeText(first) === wholeText(line);
    firstByKey.set(key, line);
    return true;
  });
}

/** The columns of the first candidate whose values differ from row to row, or none. */
export function findKey(sheet: Sheet, candidates: readonly KeyCandidate[]): number[] {
  const { body } = tableIn(sheet);
  return candidates.find((candidate) => identifies(body, candidate))?.columns ?? [];
}
