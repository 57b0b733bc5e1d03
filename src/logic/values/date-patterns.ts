/** Writing dates by the patterns of SimpleDateFormat and DateTimeFormatter, in UTC and in English. */
import { unsupported } from '../errors.ts';
import { checkPatternLength } from '../limits.ts';
import {
  dayOfYear,
  isoWeekday,
  MONTHS,
  weekAnchor,
  WEEKDAYS,
  weekOfMonth,
  weekOfYear,
} from './calendar-math.ts';
import { joinText } from './value.ts';

const PIECE = /([a-zA-Z])\1*|'(?:[^']|'')*'|[^a-zA-Z']+/g;

export interface Piece {
  /** Null for literal text. */
  letter: string | null;
  text: string;
}

export function piecesOf(pattern: string): Piece[] {
  checkPatternLength(pattern.length);
  return Array.from(pattern.matchAll(PIECE), ([text, letter = null]) => {
    if (!text.startsWith("'")) return { letter, text };
    return { letter, text: text === "''" ? "'" : text.slice(1, -1).replaceAll("''", "'") };
  });
}

const NUMBERS = new Map<string, (date: Date) => number>(
  Object.entries({
    d: (date: Date) => date.getUTCDate(),
    D: dayOfYear,
    F: (date: Date) => Math.ceil(date.getUTCDate() / 7),
    u: isoWeekday,
    w: weekOfYear,
    W: weekOfMonth,
    H: (date: Date) => date.getUTCHours(),
    k: (date: Date) => date.getUTCHours() || 24,
    h: (date: Date) => date.getUTCHours() % 12 || 12,
    K: (date: Date) => date.getUTCHours() % 12,
    m: (date: Date) => date.getUTCMinutes(),
    s: (date: Date) => date.getUTCSeconds(),
    S: (date: Date) => date.getUTCMilliseconds(),
  }),
);

const CONSTANTS = new Map(Object.entries({ G: 'AD', z: 'UTC', Z: '+0000', X: 'Z' }));

function formatField(date: Date, letter: string, width: number): string {
  const padded = (number: number): string => String(number).padStart(width, '0');
  const named = (name = ''): string => (width > 3 ? name : name.slice(0, 3));
  switch (letter) {
    case 'y':
      return padded(width === 2 ? date.getUTCFullYear() % 100 : date.getUTCFullYear());
    case 'Y':
      return formatField(weekAnchor(date, false), 'y', width);
    case 'M':
    case 'L':
      return width > 2 ? named(MONTHS[date.getUTCMonth()]) : padded(date.getUTCMonth() + 1);
    case 'E':
      return named(WEEKDAYS[date.getUTCDay()]);
    case 'a':
      return date.getUTCHours() < 12 ? 'AM' : 'PM';
    default: {
      const number = NUMBERS.get(letter)?.(date);
      const text = number === undefined ? CONSTANTS.get(letter) : padded(number);
      if (text === undefined) throw unsupported(`The letter ${letter} in a date pattern`);
      return text;
    }
  }
}

/** In java.time `u` is the year, `S` a fraction of a second and `Q` the quarter. */
function formatModernField(date: Date, letter: string, width: number): string {
  if (letter === 'u') return formatField(date, 'y', width);
  if (letter === 'S') return formatField(date, 'S', 3).padEnd(width, '0').slice(0, width);
  if (letter !== 'Q') return formatField(date, letter, width);
  const quarter = String(Math.floor(date.getUTCMonth() / 3) + 1);
  return width > 2 ? `Q${quarter}` : quarter.padStart(width, '0');
}

export function formatDate(time: number, pattern: string, isModern = false): string {
  const date = new Date(time);
  const format = isModern ? formatModernField : formatField;
  return joinText(piecesOf(pattern), '', ({ letter, text }) =>
    letter === null ? text : format(date, letter, text.length),
  );
}
