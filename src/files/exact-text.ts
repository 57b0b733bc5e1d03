/**
 * CSV cannot say that a cell is text. As in Excel, an apostrophe before it does, wherever the text
 * would otherwise run as a formula, be trimmed, or become a number or a date.
 */
import { toCalendarDate } from '../protocol/dates.ts';
import { guardText } from './formula-guard.ts';
import { isPlaceholder, kindOfText } from './infer-type.ts';

function isAlteredAnywhere(text: string): boolean {
  return guardText(text) !== text || text !== text.trim() || text.includes('\r');
}

function needsMark(text: string, isUntyped: boolean): boolean {
  const bare = text.replace(/^'+/, '');
  if (isAlteredAnywhere(bare)) return true;
  // A reader does not know the type yet, so it takes any apostrophe before a number for a mark.
  if (!isUntyped && bare === text) return false;
  if (isPlaceholder(bare)) return true;
  return kindOfText(bare) !== 'text' && toCalendarDate(bare) !== bare;
}

export function markExact(text: string, isUntyped: boolean): string {
  return needsMark(text, isUntyped) ? `'${text}` : text;
}

/** The text that `markExact` was given, or null if the cell has no mark. */
export function readExact(cell: string): string | null {
  return cell.startsWith("'") && needsMark(cell, true) ? cell.slice(1) : null;
}
