import Papa from 'papaparse';
import { decodeText } from './decode-text.ts';
import { readExact } from './exact-text.ts';
import { FileError } from './file-error.ts';
import { lineCounter } from './limits.ts';
import { isFilled, type Cell, type Line, type Sheet } from './sheet.ts';

/** Of two that fit equally well, the earlier one is less likely to be part of a value. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE = { characters: 100_000, lines: 50 };
const QUOTED_CELL = `(?<=^|[,;|\\t\\r\\n]) *("[^"]*(?:""[^"]*)*")`;
/** Excel's way of naming the delimiter, on a line of its own. */
const DECLARED_DELIMITER = /^"?sep=([,;|\t])"?(?=\n)/i;
/** Excel's way of keeping a code's zeros. */
const TEXT_FORMULA = /^="([^"]+)"$/;

/** The delimiter that splits the most of the first lines into the same, largest number of cells. */
function guessDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE.characters).replace(new RegExp(QUOTED_CELL, 'g'), '_');
  const lines = sample.split('\n').filter(Boolean).slice(0, SAMPLE.lines);
  const candidates = DELIMITERS.flatMap((delimiter) => {
    const widths = lines.map((line) => line.split(delimiter).length).filter((width) => width > 1);
    return widths.map((width) => ({
      delimiter,
      width,
      agreement: widths.filter((other) => other === width).length,
    }));
  });
  const [best] = candidates.sort((a, b) => b.agreement - a.agreement || b.width - a.width);
  return best?.delimiter ?? ',';
}

/** Makes every line end \n, except within exact text, and drops spaces before a quoted cell. */
function tidy(text: string): string {
  const plainEnds = (part: string): string => part.replace(/\r\n?/g, '\n');
  if (!text.includes(`"'`) && !text.includes(' "')) return plainEnds(text);
  return text.replace(new RegExp(`${QUOTED_CELL}|\\r\\n?`, 'g'), (_, quoted?: string) => {
    if (quoted === undefined) return '\n';
    return quoted.startsWith(`"'`) ? quoted : plainEnds(quoted);
  });
}

function cellOf(raw: string): Cell {
  const exact = raw.startsWith('=') ? TEXT_FORMULA.exec(raw)?.[1] : readExact(raw);
  return exact == null ? raw.trim() : { kind: 'exact', text: exact };
}

function breaksIn(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) {
    if (cell.includes('\n')) count += cell.split('\n').length - 1;
  }
  return count;
}

export function readCsv(bytes: Uint8Array, encoding?: string): Sheet {
  const decoded = decodeText(bytes, encoding);
  // Old Windows programs end a file with Ctrl+Z.
  const tidied = tidy(decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text);
  const delimiter = DECLARED_DELIMITER.exec(tidied)?.[1] ?? guessDelimiter(tidied);

  const lines: Line[] = [];
  const countLine = lineCounter();
  let number = 1;
  Papa.parse<string[]>(tidied.replace(DECLARED_DELIMITER, ''), {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      if (errors.length > 0) {
        throw new FileError(`Line ${number} has a quotation mark that is not closed or doubled.`);
      }
      const cells = data.map(cellOf);
      if (cells.some(isFilled)) {
        countLine(cells.length);
        lines.push({ number, cells });
      }
      number += 1 + breaksIn(data);
    },
  });
  const { isEncodingAssumed } = decoded;
  return { lines, delimiter, isEncodingAssumed, name: null, sheetNames: [] };
}
