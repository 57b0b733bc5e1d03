/** Reads a sheet for a table: matches the columns, settles their notation and converts the cells. */
import {
  convertLines,
  fitsLayout,
  withoutRepeats,
  type Converted,
  type Layout,
  type ReadyColumn,
} from './convert-lines.ts';
import type { DateOrder } from './dates.ts';
import { FileLimits, tooMany } from './limits.ts';
import {
  findHeader,
  matchColumns,
  matchingProblem,
  type ColumnChoices,
  type ColumnMatch,
  type FileColumn,
} from './match-columns.ts';
import { DATE_ORDERS, DECIMAL_MARKS, settle, type Question } from './notation.ts';
import type { DecimalMark } from './numbers.ts';
import { kindOfColumn, typeOfColumn, typeOfProgramColumn } from './read-cell.ts';
import { byLine } from './rows.ts';
import { isFilled, textOf, type Line, type Sheet } from './sheet.ts';
import { otherTableProblem } from './table-column.ts';
import type { Target } from './target.ts';
import { withoutTotals } from './totals.ts';

export interface Choices extends ColumnChoices {
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  /** To the questions, by column. */
  answers?: ReadonlyMap<number, string>;
  /** A program wrote the file, so it has no totals, may have no rows, and means its text as text. */
  isFromProgram?: boolean;
}

export interface Reading extends Converted {
  headerLine: number;
  columns: FileColumn[];
  /** The names of the matched fields, in the order of each row's values. */
  fieldNames: string[];
  /** Why nothing can be loaded. Then, or while a question is open, there are no rows. */
  problem: string | null;
  questions: Question[];
  /** Lines that only repeat an earlier one. */
  repeatCount: number;
}

/** A report that was printed in pages has its header on each. */
export function linesBelow(header: Line, lines: readonly Line[]): Line[] {
  const headings = header.cells.map(textOf);
  const repeatsHeader = ({ cells }: Line): boolean =>
    headings.length > 1 && headings.every((heading, index) => heading === textOf(cells[index]));
  return lines.filter((line) => line.number > header.number && !repeatsHeader(line));
}

/** In a workbook nothing can shift, so values right of the header are just more columns. */
function widened(header: Line, body: readonly Line[]): Line {
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  return { ...header, cells: Array.from({ length: width }, (_, at) => header.cells[at] ?? '') };
}

function widthsOf(sheet: Sheet, columns: readonly ColumnMatch[]): Omit<Layout, 'columns'> {
  const lastMatched = columns.findLastIndex(({ field }) => field);
  return { narrowest: sheet.delimiter === null ? 0 : lastMatched + 1, widest: columns.length };
}

function prepareColumns(
  matches: readonly ColumnMatch[],
  body: readonly Line[],
  delimiter: string | null,
  { businessKey }: Target,
  { decimalMark, dateOrder, answers, isFromProgram }: Choices,
): { columns: ReadyColumn[]; questions: Question[] } {
  // A file with another delimiter has been through a spreadsheet, which spells values its own way.
  const typeOf = isFromProgram && delimiter === ',' ? typeOfProgramColumn : typeOfColumn;
  const written = matches.flatMap(({ index, heading, field }) => {
    if (!field) return [];
    const cells = body.map((line) => line.cells[index] ?? '');
    const type = typeOf(field, cells);
    const kind = kindOfColumn(type, cells);
    // In an untyped column, a cell that is marked as text stays text and proves nothing.
    const isUntyped = type === 'untyped';
    const telling = isUntyped ? cells.map((cell) => (typeof cell === 'string' ? cell : '')) : cells;
    return [{ index, heading, field, type, kind, cells: telling }];
  });

  const shared = { delimiter, answers, lineOf: (row: number) => body[row]?.number ?? 0 };
  const numbers = written.filter(({ kind }) => kind === 'number');
  const dates = written.filter(({ kind }) => kind === 'date');
  const marks = settle(DECIMAL_MARKS, numbers, { ...shared, given: decimalMark });
  const orders = settle(DATE_ORDERS, dates, { ...shared, given: dateOrder });

  const columns = written.map(({ index, heading, field, type, kind }) => ({
    index,
    heading,
    field,
    isKey: businessKey.includes(field.name),
    format: {
      type,
      kind,
      decimalMark: marks.ways.get(index) ?? '.',
      dateOrder: orders.ways.get(index) ?? 'dmy',
    },
  }));
  return { columns, questions: [...marks.questions, ...orders.questions] };
}

function problemOf(
  matches: readonly ColumnMatch[],
  body: readonly Line[],
  target: Target,
  { isFromProgram }: Choices,
): string | null {
  if (body.length === 0 && !isFromProgram) return 'There are no rows below the header.';
  const mayNameTable = !isFromProgram || target.extensionName !== undefined;
  const otherTable = mayNameTable ? otherTableProblem(matches, body, target) : null;
  return otherTable ?? matchingProblem(matches, target);
}

export function readRows(sheet: Sheet, target: Target, choices: Choices = {}): Reading {
  const found = findHeader(sheet.lines, target, choices) ?? { number: 0, cells: [] };
  const body = linesBelow(found, sheet.lines);
  if (body.length > FileLimits.rows) throw tooMany('rows');
  const header = sheet.delimiter === null ? widened(found, body) : found;
  const matches = matchColumns(header, target, choices);

  const unread: Reading = {
    headerLine: header.number,
    columns: matches.map((match) => ({
      ...match,
      isEmpty: !body.some(({ cells }) => isFilled(cells[match.index])),
    })),
    fieldNames: matches.flatMap(({ field }) => field?.name ?? []),
    problem: problemOf(matches, body, target, choices),
    questions: [],
    rows: [],
    rejections: [],
    repeatCount: 0,
  };
  if (unread.problem !== null) return unread;

  const widths = widthsOf(sheet, matches);
  const aligned = body.filter((line) => fitsLayout(line, widths));
  const { columns, questions } = prepareColumns(matches, aligned, sheet.delimiter, target, choices);
  if (questions.some(({ answer }) => answer === null)) return { ...unread, questions };

  const all = convertLines(body, { ...widths, columns });
  const converted = choices.isFromProgram ? all : withoutTotals(all);
  const hasUniqueKey = !target.keyMayRepeat && columns.some(({ isKey }) => isKey);
  if (!hasUniqueKey) return { ...unread, ...converted, questions };

  const { rows, rejections } = withoutRepeats(converted.rows, columns);
  return {
    ...unread,
    questions,
    rows,
    rejections: byLine([...converted.rejections, ...rejections]),
    repeatCount: converted.rows.length - rows.length - rejections.length,
  };
}
