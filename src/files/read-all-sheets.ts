/** A file's cells as a logic receives them, with no table to say what they mean. */
import type { JsonObject } from '../protocol/json.ts';
import { FileError } from './file-error.ts';
import { readSheet } from './read-sheet.ts';
import { isFilled, valueOf } from './sheet.ts';

/** They travel with every run of the logic. */
const MAX_CELLS = 100_000;
const NAME_OF_ONLY_SHEET = 'Sheet1';

/** By sheet name, the rows that hold something. The cells of a text file all stay text. */
export function readAllSheets(bytes: Uint8Array): JsonObject {
  const first = readSheet(bytes);
  const names = first.sheetNames.length > 0 ? first.sheetNames : [NAME_OF_ONLY_SHEET];
  let cellCount = 0;
  const sheets = names.map((sheetName) => {
    const isRead = first.name === null || first.name === sheetName;
    const { lines } = isRead ? first : readSheet(bytes, { sheetName });
    for (const { cells } of lines) cellCount += cells.length;
    if (cellCount > MAX_CELLS) {
      const limit = MAX_CELLS.toLocaleString('en');
      throw new FileError(`The file has more than ${limit} cells. Import it into a table instead.`);
    }
    const rows = lines.map(({ cells }) =>
      cells.map((cell) => (isFilled(cell) ? valueOf(cell) : null)),
    );
    return [sheetName, rows] as const;
  });
  return Object.fromEntries(sheets);
}
