/** The limits that a logic sets on an input. The form and the server apply the same ones. */
import { toCalendarDate } from './dates.ts';
import { toDecimal, toText, type Json } from './json.ts';
import type { InputConfig } from './shapes/inputs.ts';

export type Bounds = Pick<InputConfig, 'from' | 'to' | 'minLength' | 'maxLength'>;

/** Null where the two are not both numbers or both dates. */
function compare(value: Json, bound: Json): number | null {
  const [number, limit] = [toDecimal(value), toDecimal(bound)];
  if (number && limit) return number.compare(limit);
  const [day, limitDay] = [toCalendarDate(value), toCalendarDate(bound)];
  return day && limitDay ? day.localeCompare(limitDay) : null;
}

/** What the value should be, such as "at least 1", or null if it is within the bounds. */
export function unmetBound(
  value: Json,
  { from, to, minLength, maxLength }: Bounds,
  format: (bound: Json) => string = toText,
): string | null {
  if ((compare(value, from) ?? 0) < 0) return `at least ${format(from)}`;
  if ((compare(value, to) ?? 0) > 0) return `at most ${format(to)}`;
  if (typeof value !== 'string') return null;
  if (value.length < (minLength ?? 0)) return `at least ${minLength} characters long`;
  return value.length > (maxLength ?? Infinity) ? `at most ${maxLength} characters long` : null;
}
