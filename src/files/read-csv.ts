import Papa from 'papaparse';
import { Limits } from '../protocol/limits.ts';
import { decodeText } from './decode-text.ts';
import { FileError } from './file-error.ts';

export interface Line {
  /** Where it starts in the file, from 1. */
  number: number;
  cells: string[];
}

export interface CsvFile {
  /** Without the empty ones. */
  lines: Line[];
  delimiter: string;
  isEncodingAssumed: boolean;
}

/** Leaves room for the rows to grow when they are written as JSON. */
export const MAX_FILE_BYTES = Limits.bodyBytes / 2;

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_TO_SAMPLE = 30;

/** The delimiter that splits the most of the first lines into the same, largest number of cells. */
function guessDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      preview: LINES_TO_SAMPLE,
    });
    const widths = data.map((cells) => cells.length).filter((width) => width > 1);
    const agreement = widths.map(
      (width) => widths.filter((other) => other === width).length * 1000 + width,
    );
    return Math.max(0, ...agreement);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

export function checkFileSize(byteCount: number): void {
  if (byteCount <= MAX_FILE_BYTES) return;
  throw new FileError(
    `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB. Split it in parts.`,
  );
}

export function readCsv(bytes: Uint8Array): CsvFile {
  checkFileSize(bytes.length);
  const decoded = decodeText(bytes);
  const text = decoded.text.replace(/\r\n?/g, '\n');
  const delimiter = guessDelimiter(text);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });

  let nextNumber = 1;
  const lines = data.map((cells): Line => {
    const number = nextNumber;
    nextNumber += cells.join('').split('\n').length;
    return { number, cells: cells.map((cell) => cell.trim()) };
  });
  const [error] = errors;
  if (error)
    throw new FileError(
      `Line ${lines[error.row ?? 0]?.number} has a quotation mark that is not closed.`,
    );

  const filled = lines.filter((line) => line.cells.some(Boolean));
  if (filled.length === 0) throw new FileError('The file is empty.');
  return { lines: filled, delimiter, isEncodingAssumed: decoded.isEncodingAssumed };
}
