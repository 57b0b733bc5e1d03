import type { Json } from '../../client/index.ts';
import { isJsonArray, isJsonObject } from '../../protocol/json.ts';
import { formatValue } from '../format.ts';

export interface Presentation {
  formatType: string | null;
  suffix?: string | null;
  /** Where there is none, the suffix may name one. */
  currency?: string | null;
  /** Shows a percentage with all the digits that one might type. */
  isEntered?: boolean;
}

export const NO_VALUE = '–';

/** A simple result with its suffix. Lists and maps are spelt out, never shown as JSON. */
export function formatResult(value: Json | undefined, presentation: Presentation): string {
  const { formatType, suffix, currency = suffix, isEntered } = presentation;
  if (value == null) return NO_VALUE;
  if (isJsonArray(value))
    return value.map((member) => formatResult(member, presentation)).join(', ');
  if (isJsonObject(value)) {
    const entries = Object.entries(value);
    return entries
      .map(([key, member]) => `${key}: ${formatResult(member, presentation)}`)
      .join(', ');
  }
  // A no-break space keeps the unit on the line of its number.
  return [formatValue(value, { formatType, currency, isEntered }), suffix]
    .filter(Boolean)
    .join('\u00A0');
}
