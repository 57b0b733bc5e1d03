import { FileError } from './file-error.ts';

const MIB = 2 ** 20;

export const FileLimits = {
  bytes: 200 * MIB,
  /** Of all the entries of an archive or a workbook. */
  unpackedBytes: 500 * MIB,
  rows: 1_000_000,
  columns: 500,
  cells: 30_000_000,
  /** A title and some notes may stand above the header. */
  linesAboveHeader: 20,
} as const;

export function checkFileSize(byteCount: number): void {
  if (byteCount <= FileLimits.bytes) return;
  throw new FileError(`The file is larger than ${FileLimits.bytes / MIB} MiB. Split it in parts.`);
}

export const UNPACKED_LIMIT = `${FileLimits.unpackedBytes / MIB} MiB`;

export function tooMany(what: 'rows' | 'columns' | 'cells'): FileError {
  const limit = FileLimits[what].toLocaleString('en');
  return new FileError(`The file has more than ${limit} ${what}. Split it in parts.`);
}

/** Makes a check to call with the width of each line, so that reading stops at the limit. */
export function lineCounter(): (cellCount: number) => void {
  let lines = 0;
  let cells = 0;
  return (cellCount) => {
    lines += 1;
    cells += cellCount;
    if (cellCount > FileLimits.columns) throw tooMany('columns');
    if (lines > FileLimits.rows + FileLimits.linesAboveHeader + 1) throw tooMany('rows');
    if (cells > FileLimits.cells) throw tooMany('cells');
  };
}
