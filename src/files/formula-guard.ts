/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
const RISKY_START = /^'*[=+\-@\t\r]/;

export function guardText(text: string): string {
  return RISKY_START.test(text) ? `'${text}` : text;
}

/** The exact opposite of `guardText`. */
export function unguardText(text: string): string {
  return text.startsWith("'") && RISKY_START.test(text) ? text.slice(1) : text;
}
