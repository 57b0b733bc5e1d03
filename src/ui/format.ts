/** Values as people read them, in the browser's locale. What the server needs too is in the protocol. */
import type { Decimal } from '../protocol/decimal.ts';
import { formatCount, formatDate, formatValue } from '../protocol/format.ts';

export {
  formatBytes,
  formatCount,
  formatDate,
  formatDateTime,
  formatValue,
  type Format,
} from '../protocol/format.ts';

/** A fraction as a percentage with its sign. */
export function formatChange(fraction: Decimal | null): string {
  const text = formatValue(fraction, { formatType: 'PERCENT' });
  return fraction?.sign === 1 ? `+${text}` : text;
}

const relativeFormat = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });

/** Such as "5 minutes ago". After a week, the date. */
export function formatAge(dateTime: string): string {
  const moment = new Date(`${dateTime}Z`);
  const minutes = Math.floor((Date.now() - moment.getTime()) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return relativeFormat.format(-minutes, 'minute');
  if (minutes < 24 * 60) return relativeFormat.format(-Math.floor(minutes / 60), 'hour');
  if (minutes < 7 * 24 * 60) return relativeFormat.format(-Math.round(minutes / (24 * 60)), 'day');
  return moment.toLocaleDateString(undefined, { dateStyle: 'medium' });
}

/** From the user's own today to a calendar date. Negative for one that is past. */
export function daysUntil(date: string): number {
  const now = new Date();
  const today = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate());
  return (Date.parse(`${date}T00:00:00Z`) - today) / 86_400_000;
}

/** Such as "tomorrow" or "3 days ago". Beyond a week, the date. */
export function formatDay(date: string): string {
  const days = daysUntil(date);
  return Math.abs(days) <= 7 ? relativeFormat.format(days, 'day') : formatDate(date);
}

/** In the one unit that suits it, such as "40 seconds" or "3 minutes". */
export function formatDuration(seconds: number): string {
  if (seconds < 90) return formatCount(seconds, 'second');
  if (seconds < 90 * 60) return formatCount(Math.round(seconds / 60), 'minute');
  return formatCount(Math.round(seconds / 3600), 'hour');
}

/** Such as "Cost, Price and Margin". The app's sentences are English. */
export function formatList(
  words: readonly string[],
  type: Intl.ListFormatType = 'conjunction',
): string {
  return new Intl.ListFormat('en-GB', { type }).format(words);
}
