/** Dates as people and spreadsheets write them. */
import { toCalendarDate, toDateTime } from '../protocol/dates.ts';
import { toHalfWidth } from './half-width.ts';

/** Whether 03/04/2026 starts with the day or with the month. */
export type DateOrder = 'dmy' | 'mdy';

const MONTHS = [
  ['january', 'januar', 'jänner'],
  ['february', 'februar'],
  ['march', 'märz', 'maerz', 'mrz'],
  ['april'],
  ['may', 'mai'],
  ['june', 'juni'],
  ['july', 'juli'],
  ['august'],
  ['september'],
  ['october', 'oktober'],
  ['november'],
  ['december', 'dezember'],
];

const LONGEST_DATE = 64;
/** A year of two digits below this one is in the 2000s. */
const CENTURY_PIVOT = 70;

const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun|die|mit|don|fre|sam|son)[a-z]*)\.?,? /;
const TIME =
  /(?:t|,? (?:at |um )?)(\d{1,2}):(\d{2})(?::(\d{2})(?:[.,]\d+)?)? ?(am|pm|uhr)? ?(z|utc|gmt|[+-]\d{2}:?\d{2})?$/;
const YEAR_FIRST = /^(\d{4})([-/.]) ?(\d{1,2})\2 ?(\d{1,2})\.?$/;
const COMPACT = /^(\d{4})()(\d{2})(\d{2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/;
const WITH_MONTH_NAME = [
  /^(?<day>\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?<month>\p{L}{3,})[-/., ]*(?<year>\d{4}|\d{2})$/u,
  /^(?<month>\p{L}{3,})[-/. ]*(?<day>\d{1,2})(?:st|nd|rd|th)?[-/., ]+(?<year>\d{4}|\d{2})$/u,
  /^(?<year>\d{4})[-/. ]+(?<month>\p{L}{3,})[-/. ]+(?<day>\d{1,2})$/u,
];

function twoDigits(number: string | number): string {
  return String(number).padStart(2, '0');
}

function dayOf(year = '', month = '', day = ''): string | null {
  const century = Number(year) < CENTURY_PIVOT ? '20' : '19';
  const fullYear = year.length === 2 ? century + year : year;
  return toCalendarDate(`${fullYear}-${twoDigits(month)}-${twoDigits(day)}`);
}

function readDay(text: string, order: DateOrder): string | null {
  const yearFirst = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (yearFirst) return dayOf(yearFirst[1], yearFirst[3], yearFirst[4]);

  const [, first, separator, second, year] = YEAR_LAST.exec(text) ?? [];
  if (year !== undefined) {
    // 26-03-04 starts with its year as often as it ends with it.
    if (separator === '-' && year.length === 2) return null;
    return order === 'dmy' ? dayOf(year, second, first) : dayOf(year, first, second);
  }

  const named = WITH_MONTH_NAME.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  if (!named) return null;
  const { month = '' } = named;
  const index = MONTHS.findIndex((names) => names.some((name) => name.startsWith(month)));
  return dayOf(named.year, String(index + 1), named.day);
}

function readTime(match: RegExpExecArray): string | null {
  const [, hourText, minute, second = '00', half, zone = 'z'] = match;
  let hour = Number(hourText);
  if (half === 'am' || half === 'pm') {
    if (hour > 12) return null;
    hour = (hour % 12) + (half === 'pm' ? 12 : 0);
  }
  return `${twoDigits(hour)}:${minute}:${second}${/^[+-]/.test(zone) ? zone : 'Z'}`;
}

function read(written: string, order: DateOrder): { day: string; moment: string } | null {
  if (written.length > LONGEST_DATE) return null;
  const text = toHalfWidth(written).trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const day = readDay(text.slice(0, time?.index), order);
  if (day === null) return null;
  const moment = time ? toDateTime(`${day}T${readTime(time) ?? ''}`) : `${day}T00:00:00`;
  return moment === null ? null : { day, moment };
}

/** The day as it is written, as yyyy-mm-dd, whatever time and zone follow. */
export function parseDate(text: string, order: DateOrder): string | null {
  return read(text, order)?.day ?? null;
}

/** The moment in UTC, as yyyy-mm-ddThh:mm:ss. A time with no zone is taken to be UTC. */
export function parseDateTime(text: string, order: DateOrder): string | null {
  return read(text, order)?.moment ?? null;
}

/** A date, with its time unless that is midnight. */
export function shortMoment(moment: string): string {
  return moment.replace('T00:00:00', '');
}
