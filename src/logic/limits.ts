import { limitExceeded } from './errors.ts';

/**
 * The sizes also keep every single allocation under 16 MB. A worker thread that overshoots its heap
 * by more than that in one step takes the whole process down with it.
 */
export const ScriptLimits = {
  sourceLength: 200_000,
  /** Brackets, blocks and strings inside one another. */
  nesting: 200,
  /** Operators and calls chained in one expression. */
  expressionDepth: 1000,
  collectionSize: 500_000,
  textLength: 4_000_000,
  numberDigits: 5000,
  /** Of a regular expression, and of a pattern for dates or numbers. */
  patternLength: 10_000,
  /** Roughly the characters of the results as JSON. */
  resultSize: 64_000_000,
} as const;

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function checkCollectionSize(size: number): void {
  if (size <= ScriptLimits.collectionSize) return;
  const limit = formatCount(ScriptLimits.collectionSize);
  throw limitExceeded(`A list, map or set cannot hold more than ${limit} entries.`);
}

export function checkTextLength(length: number): void {
  if (length <= ScriptLimits.textLength) return;
  const limit = formatCount(ScriptLimits.textLength);
  throw limitExceeded(`A string cannot be longer than ${limit} characters.`);
}

export function withinLimit(text: string): string {
  checkTextLength(text.length);
  return text;
}

export function checkDigits(digits: number): void {
  if (Math.abs(digits) <= ScriptLimits.numberDigits) return;
  const limit = formatCount(ScriptLimits.numberDigits);
  throw limitExceeded(`A number cannot have more than ${limit} digits.`);
}

export function checkPatternLength(length: number): void {
  if (length <= ScriptLimits.patternLength) return;
  const limit = formatCount(ScriptLimits.patternLength);
  throw limitExceeded(`A pattern cannot be longer than ${limit} characters.`);
}
