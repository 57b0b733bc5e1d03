import { startsWith } from './decode-text.ts';
import { FileError } from './file-error.ts';
import { checkFileSize } from './limits.ts';
import { readCsv } from './read-csv.ts';
import type { Sheet } from './sheet.ts';
import { readXlsx } from './xlsx/read-xlsx.ts';

export interface SheetOptions {
  /** Of a text file that is not Unicode. */
  encoding?: string;
  /** Of a workbook. The default is the first one that holds something. */
  sheetName?: string;
}

const ZIP_ENTRY = [0x50, 0x4b, 0x03, 0x04];
const OLD_EXCEL = [0xd0, 0xcf, 0x11, 0xe0];

/** The content decides, not the file's name. A workbook that cannot be read is refused. */
export function isWorkbook(bytes: Uint8Array): boolean {
  if (!startsWith(bytes, OLD_EXCEL)) return startsWith(bytes, ZIP_ENTRY);
  throw new FileError(
    'This is an old .xls workbook, or one with a password. Save it as .xlsx with no password.',
  );
}

export function readSheet(bytes: Uint8Array, { encoding, sheetName }: SheetOptions = {}): Sheet {
  checkFileSize(bytes.length);
  const sheet = isWorkbook(bytes) ? readXlsx(bytes, sheetName) : readCsv(bytes, encoding);
  if (sheet.lines.length === 0 && sheet.sheetNames.length <= 1) {
    throw new FileError('The file is empty.');
  }
  return sheet;
}
