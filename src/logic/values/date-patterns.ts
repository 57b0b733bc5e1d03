/** The patterns of Java's SimpleDateFormat, in UTC and in English. */
import { ScriptError, unsupported } from '../errors.ts';
import { joinText } from './value.ts';

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const PIECE = /([a-zA-Z])\1*|'(?:[^']|'')*'|[^a-zA-Z']+/g;

interface Piece {
  /** Null for literal text. */
  letter: string | null;
  text: string;
}

function piecesOf(pattern: string): Piece[] {
  return Array.from(pattern.matchAll(PIECE), ([text, letter = null]) => {
    if (!text.startsWith("'")) return { letter, text };
    return { letter, text: text === "''" ? "'" : text.slice(1, -1).replaceAll("''", "'") };
  });
}

export function dayOfYear(date: Date): number {
  const newYear = new Date(date).setUTCMonth(0, 1);
  return (date.getTime() - newYear) / 86_400_000 + 1;
}

function formatField(date: Date, letter: string, width: number): string {
  const padded = (number: number): string => String(number).padStart(width, '0');
  const named = (name = ''): string => (width > 3 ? name : name.slice(0, 3));
  switch (letter) {
    case 'y':
      return padded(width === 2 ? date.getUTCFullYear() % 100 : date.getUTCFullYear());
    case 'M':
      return width > 2 ? named(MONTHS[date.getUTCMonth()]) : padded(date.getUTCMonth() + 1);
    case 'd':
      return padded(date.getUTCDate());
    case 'D':
      return padded(dayOfYear(date));
    case 'E':
      return named(WEEKDAYS[date.getUTCDay()]);
    case 'H':
      return padded(date.getUTCHours());
    case 'h':
      return padded(date.getUTCHours() % 12 || 12);
    case 'a':
      return date.getUTCHours() < 12 ? 'AM' : 'PM';
    case 'm':
      return padded(date.getUTCMinutes());
    case 's':
      return padded(date.getUTCSeconds());
    case 'S':
      return padded(date.getUTCMilliseconds());
    case 'z':
      return 'UTC';
    default:
      throw unsupported(`The letter ${letter} in a date pattern`);
  }
}

export function formatDate(time: number, pattern: string): string {
  const date = new Date(time);
  return joinText(piecesOf(pattern), '', ({ letter, text }) =>
    letter === null ? text : formatField(date, letter, text.length),
  );
}

interface Field {
  value: number;
  length: number;
}

function readMonthName(text: string): Field | null {
  const names = [...MONTHS, ...MONTHS.map((name) => name.slice(0, 3))];
  const index = names.findIndex((name) => text.toLowerCase().startsWith(name.toLowerCase()));
  const name = names[index];
  return name ? { value: (index % 12) + 1, length: name.length } : null;
}

/** Two digits mean the year that is at most 80 years ago and less than 20 ahead. */
function fullYear(twoDigits: number): number {
  const earliest = new Date().getUTCFullYear() - 80;
  return earliest + ((twoDigits - (earliest % 100) + 100) % 100);
}

/** A number's width only counts when another field follows at once, as in `yyyyMMdd`. */
function readField(text: string, { letter, text: run }: Piece, abutsNext: boolean): Field | null {
  if (letter === 'M' && run.length > 2) return readMonthName(text);
  const digits = /^ *\d+/.exec(abutsNext ? text.slice(0, run.length) : text)?.[0];
  if (digits === undefined) return null;
  const isShortYear = letter === 'y' && run.length <= 2 && digits.length === 2;
  return { value: isShortYear ? fullYear(Number(digits)) : Number(digits), length: digits.length };
}

/** Gives epoch milliseconds. It is lenient, as Java is: 31 February is a day in March. */
export function parseDate(pattern: string, text: string): number {
  const fields = new Map(Object.entries({ y: 1970, M: 1, d: 1, H: 0, m: 0, s: 0, S: 0 }));
  const mismatch = (): ScriptError =>
    new ScriptError('ParseException', `"${text}" is not a date of the form ${pattern}.`);

  const pieces = piecesOf(pattern);
  let rest = text;
  for (const [index, piece] of pieces.entries()) {
    if (piece.letter === null) {
      if (!rest.startsWith(piece.text)) throw mismatch();
      rest = rest.slice(piece.text.length);
      continue;
    }
    if (!fields.has(piece.letter)) throw unsupported(`Parsing the date letter ${piece.letter}`);
    const field = readField(rest, piece, Boolean(pieces[index + 1]?.letter));
    if (!field) throw mismatch();
    fields.set(piece.letter, field.value);
    rest = rest.slice(field.length);
  }

  const [year = 0, month = 0, day = 0, hour = 0, minute, second, millisecond] = fields.values();
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.setUTCHours(hour, minute, second, millisecond);
}
