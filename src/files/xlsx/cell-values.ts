/** How a workbook stores text, numbers and dates. */
import { toDateTime } from '../../protocol/dates.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { shortMoment } from '../dates.ts';

/** A spreadsheet keeps this many digits. Any more are the noise of a binary float. */
export const SPREADSHEET_DIGITS = 15;

export const DATE_FORMAT = 'yyyy\\-mm\\-dd';
export const DATE_TIME_FORMAT = `${DATE_FORMAT}\\ hh:mm:ss`;

const DAY_SECONDS = 86_400;
const SERIAL_OF_1970 = { from1900: 25_569, from1904: 24_107 };
export const DAYS_FROM_1900_TO_1904 = SERIAL_OF_1970.from1900 - SERIAL_OF_1970.from1904;
/** 1 March 1900. Before it, Excel counts a leap day that never was. */
const FIRST_TRUE_SERIAL = 61;

export function numberFromStored(stored: string): Decimal | null {
  const float = Number(stored);
  if (!Number.isFinite(float)) return null;
  // Other programs than Excel store long whole numbers exactly.
  if (/^-?\d+$/.test(stored)) return Decimal.parse(stored);
  return Decimal.from(Number(float.toPrecision(SPREADSHEET_DIGITS)));
}

export function dateFromSerial(serial: number, isFrom1904: boolean): string | null {
  const leapDay = !isFrom1904 && serial < FIRST_TRUE_SERIAL - 1 ? 1 : 0;
  const days = serial + leapDay - SERIAL_OF_1970[isFrom1904 ? 'from1904' : 'from1900'];
  const moment = toDateTime(Math.round(days * DAY_SECONDS) * 1000);
  return moment && shortMoment(moment);
}

/** Null for a moment too early for a spreadsheet. */
export function serialOf(moment: string): number | null {
  const serial = Date.parse(`${moment}Z`) / 1000 / DAY_SECONDS + SERIAL_OF_1970.from1900;
  return serial >= FIRST_TRUE_SERIAL ? serial : null;
}

/** Characters that XML cannot hold are written as _x000D_. */
export function decodeCellText(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function encodeCellText(text: string): string {
  return text.replace(/_(?=x[\da-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return `_x${code.padStart(4, '0')}_`;
  });
}
