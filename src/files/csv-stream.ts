/** CSV of any length that programs write and read, a piece at a time. Nothing is guessed or trimmed. */
import Papa from 'papaparse';
import { toText, type Json } from '../protocol/json.ts';
import { FileError } from './file-error.ts';
import { guardText, unguardText } from './formula-guard.ts';
import { csvLines } from './write-csv.ts';

const LONGEST_ROW = 16_000_000;
/** An empty cell is no value, so empty text is written as an apostrophe. */
const ONLY_APOSTROPHES = /^'*$/;

function cellOf(value: Json | undefined): string {
  if (typeof value !== 'string') return toText(value);
  return ONLY_APOSTROPHES.test(value) ? `'${value}` : guardText(value);
}

function valueIn(cell: string): string | null {
  if (cell === '') return null;
  return ONLY_APOSTROPHES.test(cell) ? cell.slice(1) : unguardText(cell);
}

export function csvPiece(rows: readonly (readonly (Json | undefined)[])[]): string {
  return csvLines(
    rows.map((row) => row.map(cellOf)),
    ',',
    '\n',
  );
}

/** Where the last whole row ends. A line break between quotes is part of a value. */
function endOfRows(text: string): number {
  let [end, isQuoted] = [0, false];
  for (const { 0: mark, index } of text.matchAll(/["\n]/g)) {
    if (mark === '"') isQuoted = !isQuoted;
    else if (!isQuoted) end = index + 1;
  }
  return end;
}

/** The rows of each piece, of which the very first is the header. It undoes `csvPiece`. */
export async function* readCsvPieces(
  texts: AsyncIterable<string>,
): AsyncGenerator<(string | null)[][], void> {
  let [pending, rowsRead] = ['', 0];
  const badQuote = (row: number): FileError =>
    new FileError(`Row ${rowsRead + row} has a quotation mark that is not closed or doubled.`);

  function parse(text: string): (string | null)[][] {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true });
    if (errors[0]) throw badQuote(errors[0].row ?? 0);
    rowsRead += data.length;
    return data.map((cells) => cells.map(valueIn));
  }

  for await (const text of texts) {
    pending += text;
    const end = endOfRows(pending);
    if (end > 0) yield parse(pending.slice(0, end));
    pending = pending.slice(end);
    if (pending.length > LONGEST_ROW) throw badQuote(0);
  }
  if (pending) yield parse(pending);
}
