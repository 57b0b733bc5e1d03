import { parse } from 'lossless-json';
import type { Problem } from '../report.ts';

/** The built-in parser words its errors differently in each browser, and often names no place. */
function causeIn(text: string): string {
  try {
    parse(text, null, { onDuplicateKey: ({ newValue }) => newValue });
    return '';
  } catch (error) {
    return error instanceof SyntaxError ? error.message : '';
  }
}

/** Where and why a text is not JSON. */
export function jsonProblem(text: string): Omit<Problem, 'file'> {
  const [, reason, position] = /^(.+) at position (\d+)$/s.exec(causeIn(text)) ?? [];
  if (position === undefined) return { message: 'It is not valid JSON.' };
  const lines = text.slice(0, Number(position)).split('\n');
  const column = (lines.at(-1)?.length ?? 0) + 1;
  return { line: lines.length, column, message: `It is not valid JSON: ${reason}.` };
}
