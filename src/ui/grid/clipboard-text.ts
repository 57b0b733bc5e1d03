/** Cells as Excel and Google Sheets put them on the clipboard and take them from it. */
import { guardText, unguardText } from '../../files/formula-guard.ts';
import { escapeHtml } from '../../protocol/html-text.ts';

export interface CopiedCell {
  text: string;
  /** A spreadsheet must not read it as a number, a date or a formula. */
  isText: boolean;
}

function quoted(text: string): string {
  return /^"|[\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toPlainText(rows: readonly CopiedCell[][]): string {
  const write = ({ text, isText }: CopiedCell): string => quoted(isText ? guardText(text) : text);
  return rows.map((cells) => `${cells.map(write).join('\t')}\r\n`).join('');
}

function toHtmlCell({ text, isText }: CopiedCell): string {
  if (!isText || text === '') return `<td>${escapeHtml(text)}</td>`;
  const content = escapeHtml(text).replace(/\r?\n/g, '<br style="mso-data-placement:same-cell">');
  const forExcel = `style="mso-number-format:'\\@'"`;
  const forSheets = `data-sheets-value="${escapeHtml(JSON.stringify({ 1: 2, 2: text }))}"`;
  return `<td ${forExcel} ${forSheets}>${content}</td>`;
}

/** Spreadsheets prefer this to plain text, and here a cell can say that 00731 is text. */
export function toHtml(rows: readonly CopiedCell[][]): string {
  const body = rows.map((cells) => `<tr>${cells.map(toHtmlCell).join('')}</tr>`).join('');
  return `<meta charset="utf-8"><google-sheets-html-origin><table>${body}</table>`;
}

/**
 * A CSV parser will not do: Excel quotes only some cells, so a cell such as `"A" grade` starts with
 * a quotation mark that is plain text.
 */
const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^\t\n]*))(\t|\n|$)/gy;

export function fromPlainText(clipboard: string): string[][] {
  const text = clipboard.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const rows: string[][] = [[]];
  for (const [, inQuotes, bare = '', end] of text.matchAll(CELL)) {
    rows.at(-1)?.push(unguardText(inQuotes?.replaceAll('""', '"') ?? bare));
    if (end === '') break;
    if (end === '\n') rows.push([]);
  }
  return rows;
}
