import type { ShownValue } from '../../protocol/documents/shown-values.ts';
import { formatValue } from '../format.ts';

export function formatShown(shown: ShownValue | null | undefined, showsUnit = true): string {
  if (!shown) return '';
  const { value, formatType, places, unit } = shown;
  // A no-break space keeps the unit on the line of its number.
  return [formatValue(value, { formatType, places }), showsUnit && unit]
    .filter(Boolean)
    .join('\u00A0');
}
