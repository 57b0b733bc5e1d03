/** The words that an expression does not take for the name of a field. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `AND AS BETWEEN CASE DISTINCT ELSE END FROM ILIKE IN IS LIKE NOT OR SELECT THEN WHEN WHERE
  TRUE FALSE NULL CURRENT_DATE`.split(/\s+/),
);

/** Quotes a field's name only where it must, since another server may not know quotes. */
export function nameInExpression(name: string): string {
  return KEYWORDS.has(name.toUpperCase()) ? `"${name}"` : name;
}
