/** Reading dates by the patterns of SimpleDateFormat and DateTimeFormatter. */
import { ScriptError, unsupported } from '../errors.ts';
import { daysInMonth, MONTHS, STEPS, timeOf, WEEKDAYS } from './calendar-math.ts';
import { piecesOf, type Piece } from './date-patterns.ts';

/**
 * - `lenient`: 31 February is a day in March, and text after the date is ignored.
 * - `strict`: there is no 31 February.
 * - `modern`: as java.time. All the text must fit, and 31 February is the month's last day.
 */
export type ParseStyle = 'lenient' | 'strict' | 'modern';

interface Field {
  value: number;
  length: number;
}

const NUMERIC_LETTERS = 'yMdDHhkKmsS';
const ZONE = /^(?:(?:GMT|UTC)?([+-])(\d\d):?(\d\d)?|Z|GMT|UTC)/;

/** The value is the name's place in the list, from 1. Three letters of a name are enough. */
function readName(text: string, fullNames: readonly string[]): Field | null {
  const names = [...fullNames, ...fullNames.map((name) => name.slice(0, 3))];
  const index = names.findIndex(
    (name) => text.slice(0, name.length).toLowerCase() === name.toLowerCase(),
  );
  const name = names[index];
  return name ? { value: (index % fullNames.length) + 1, length: name.length } : null;
}

/** The value is the offset from UTC in minutes. */
function readZone(text: string): Field | null {
  const match = ZONE.exec(text);
  if (!match) return null;
  const [whole, sign, hours = 0, minutes = 0] = match;
  return {
    value: (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1),
    length: whole.length,
  };
}

/** Two digits mean the year that is at most 80 years ago and less than 20 ahead. */
function fullYear(twoDigits: number, style: ParseStyle): number {
  const earliest = style === 'modern' ? 2000 : new Date().getUTCFullYear() - 80;
  return earliest + ((twoDigits - (earliest % 100) + 100) % 100);
}

/** Outside java.time, a width only counts when another field follows at once, as in `yyyyMMdd`. */
function readNumber(
  text: string,
  piece: Piece,
  abutsNext: boolean,
  style: ParseStyle,
): Field | null {
  const {
    letter,
    text: { length: width },
  } = piece;
  const isFixed = style === 'modern' && width > 1;
  const digits = /^ *\d+/.exec(abutsNext || isFixed ? text.slice(0, width) : text)?.[0];
  if (digits === undefined || (isFixed && digits.length < width)) return null;
  const { length } = digits;
  if (letter === 'S' && style === 'modern')
    return { value: Number(digits.padEnd(3, '0').slice(0, 3)), length };
  const isShortYear = letter === 'y' && width <= 2 && length === 2;
  return { value: isShortYear ? fullYear(Number(digits), style) : Number(digits), length };
}

function readField(
  text: string,
  piece: Piece,
  abutsNext: boolean,
  style: ParseStyle,
): Field | null {
  const letter = piece.letter ?? '';
  if (letter === 'M' && piece.text.length > 2) return readName(text, MONTHS);
  if (letter === 'E') return readName(text, WEEKDAYS);
  if (letter === 'a') return readName(text, ['AM', 'PM']);
  if (letter === 'z') return readZone(text);
  if (!NUMERIC_LETTERS.includes(letter)) throw unsupported(`Parsing the date letter ${letter}`);
  return readNumber(text, piece, abutsNext, style);
}

function canonical({ letter, text }: Piece, style: ParseStyle): Piece {
  if (letter === 'u' && style === 'modern') return { letter: 'y', text };
  return { letter: letter === 'X' || letter === 'Z' ? 'z' : letter, text };
}

/** The value of each letter, or null if the text does not fit. */
function readFields(pattern: string, text: string, style: ParseStyle): Map<string, number> | null {
  const fields = new Map<string, number>();
  const pieces = piecesOf(pattern).map((piece) => canonical(piece, style));
  let rest = text;
  for (const [index, piece] of pieces.entries()) {
    if (piece.letter === null) {
      if (!rest.startsWith(piece.text)) return null;
      rest = rest.slice(piece.text.length);
      continue;
    }
    const abutsNext = NUMERIC_LETTERS.includes(pieces[index + 1]?.letter ?? '-');
    const field = readField(rest, piece, abutsNext, style);
    if (!field) return null;
    fields.set(piece.letter, field.value);
    rest = rest.slice(field.length);
  }
  return style === 'modern' && rest !== '' ? null : fields;
}

function timeFrom(fields: ReadonlyMap<string, number>, style: ParseStyle): number | null {
  const {
    y = 1970,
    M = 1,
    d = 1,
    D,
    H,
    k,
    h,
    K,
    a = 1,
    m = 0,
    s = 0,
    S = 0,
    z = 0,
  }: Partial<Record<string, number>> = Object.fromEntries(fields);
  const hour = H ?? (k === undefined ? ((h ?? K ?? 0) % 12) + (a - 1) * 12 : k % 24);
  const lastDay = daysInMonth(new Date(timeOf(y, M - 1)));
  const day = style === 'modern' && d <= 31 ? Math.min(d, lastDay) : d;
  const isReal = M >= 1 && M <= 12 && day >= 1 && day <= lastDay && hour < 24 && m < 60 && s < 60;
  if (style !== 'lenient' && !isReal) return null;
  return timeOf(y, M - 1, D ?? day, hour, m, s, S) - z * STEPS.MINUTES.ms;
}

/** Gives epoch milliseconds. */
export function parseDate(pattern: string, text: string, style: ParseStyle = 'lenient'): number {
  const fields = readFields(pattern, text, style);
  const time = fields && timeFrom(fields, style);
  if (time !== null) return time;
  const className = style === 'modern' ? 'DateTimeParseException' : 'ParseException';
  throw new ScriptError(className, `"${text}" is not a date of the form ${pattern}.`);
}
