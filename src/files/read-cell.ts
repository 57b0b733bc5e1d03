/** From one cell to the value of a field. */
import {
  convertValue,
  isNumeric,
  quote,
  type Conversion,
  type ValueType,
} from '../protocol/fields.ts';
import { parseDate, parseDateTime, shortMoment, type DateOrder } from './dates.ts';
import { inferKind, isProgramNumber, type Kind } from './infer-type.ts';
import { parseNumber, type DecimalMark } from './numbers.ts';
import { valueOf, type Cell } from './sheet.ts';
import type { TargetField } from './target.ts';

export interface CellFormat {
  type: ValueType;
  /** What the column's text is read as. */
  kind: Kind;
  decimalMark: DecimalMark;
  dateOrder: DateOrder;
}

const BOOLEAN_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...['y', 'x', 'ja', 'wahr', 'oui', 'vrai'].map((word) => [word, true] as const),
  ...['n', 'nein', 'falsch', 'non', 'faux'].map((word) => [word, false] as const),
]);

/** Without a full year, 1.2.10 is as likely a code as a day. */
export function typeOfColumn(
  { type, mayHoldDays }: TargetField,
  cells: readonly Cell[],
): ValueType {
  if (!mayHoldDays || inferKind(cells) !== 'date') return type;
  const hasFullYear = cells.some(
    (cell) => typeof cell === 'string' && /\b(?:19|20)\d\d/.test(cell),
  );
  return hasFullYear ? 'untyped' : type;
}

/** A program wrote what it meant, so text stays as it is unless the whole column is numbers. */
export function typeOfProgramColumn({ type }: TargetField, cells: readonly Cell[]): ValueType {
  if (type !== 'untyped') return type;
  const isText = (cell: Cell): boolean =>
    typeof cell === 'string' && cell !== '' && !isProgramNumber(cell);
  return cells.some(isText) ? 'text' : type;
}

export function kindOfColumn(type: ValueType, cells: readonly Cell[]): Kind {
  if (type === 'untyped') return inferKind(cells) ?? 'text';
  if (isNumeric(type)) return 'number';
  return type === 'date' || type === 'dateTime' ? 'date' : 'text';
}

function readNumber(text: string, { type, decimalMark }: CellFormat): Conversion {
  const written = parseNumber(text, decimalMark);
  if (!written) return { problem: `${quote(text)} is not a number like 1234${decimalMark}5` };
  return convertValue(written.isPercent ? written.number.shift(-2) : written.number, type);
}

function readDate(text: string, { type, dateOrder }: CellFormat): Conversion {
  const date = type === 'date' ? parseDate(text, dateOrder) : parseDateTime(text, dateOrder);
  if (date !== null) return { value: type === 'untyped' ? shortMoment(date) : date };
  const example = dateOrder === 'dmy' ? '31/07/2031' : '07/31/2031';
  return { problem: `${quote(text)} is not a date like 2031-07-31 or ${example}` };
}

function readText(text: string, format: CellFormat): Conversion {
  if (format.kind === 'number') return readNumber(text, format);
  if (format.kind === 'date') return readDate(text, format);
  const flag = format.type === 'boolean' ? BOOLEAN_WORDS.get(text.toLowerCase()) : undefined;
  return convertValue(flag ?? text, format.type);
}

export function readCell(cell: Cell, format: CellFormat): Conversion {
  if (cell === '') return { value: null };
  if (typeof cell === 'string') return readText(cell, format);
  if (cell.kind === 'error') return { problem: `the cell holds ${cell.text}` };

  const isStoredAsItIs =
    format.type === 'untyped' || (cell.kind === 'number' && format.kind === 'number');
  return isStoredAsItIs ? convertValue(valueOf(cell), format.type) : readText(cell.text, format);
}
