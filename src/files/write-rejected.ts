/** A file of the rejected lines, which can be corrected and imported as it is. */
import { markExact } from './exact-text.ts';
import { guardText } from './formula-guard.ts';
import { kindOfText } from './infer-type.ts';
import { REASON_HEADING } from './match-columns.ts';
import { parseNumber } from './numbers.ts';
import type { Reading } from './read-rows.ts';
import { identityOf, reasonOf, type Rejection } from './rows.ts';
import { textOf, valueOf, type Cell, type Line, type Sheet } from './sheet.ts';
import type { Target } from './target.ts';
import { csvFile, csvLines } from './write-csv.ts';
import { xlsxWriter } from './xlsx/write-xlsx.ts';

const SAME_KEY = 'Not rejected. Keep this line: it shares its key with a rejected one.';

/** A corrected line alone would be taken for a change to another line with its key. */
function linesSharingKeys(
  body: readonly Line[],
  rejected: readonly Line[],
  { columns }: Pick<Reading, 'columns'>,
  { businessKey }: Target,
): Line[] {
  const keyColumns = columns.filter(({ field }) => field && businessKey.includes(field.name));
  const keyOf = ({ cells }: Line): string =>
    identityOf(keyColumns.map(({ index }) => textOf(cells[index])));
  const keys = new Set(rejected.map(keyOf));
  return body.filter((line) => keys.has(keyOf(line)));
}

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return markExact(cell.text, true);
  return kindOfText(cell) === 'number' ? cell : guardText(cell);
}

/** Between commas 1.234 is taken for a fraction, once the lines that disproved that are gone. */
function delimiterFor(body: readonly Line[], original: string): string {
  const hasDecimalComma = (text: string): boolean =>
    text.includes(',') && parseNumber(text, ',') !== null && parseNumber(text, '.') === null;
  const misleads =
    original === ',' && body.some(({ cells }) => cells.map(textOf).some(hasDecimalComma));
  return misleads ? ';' : original;
}

function toWorkbook([headings = [], ...rows]: Cell[][]): Blob {
  const isDate = (cell?: Cell): boolean => typeof cell === 'object' && cell.kind === 'date';
  const columns = headings.map((heading, index) => {
    const dates = rows.map((row) => row[index]).filter(isDate);
    const dateType = dates.some((date) => textOf(date).includes('T')) ? 'dateTime' : 'date';
    return { heading: textOf(heading), type: dates.length > 0 ? dateType : 'untyped' } as const;
  });
  const writer = xlsxWriter(columns, 'Rejected rows');
  writer.add(rows.map((row) => row.map(valueOf)));
  return writer.finish();
}

/** In the format of the original, with the reason first so that a line of any width shows it. */
export function writeRejected(
  sheet: Sheet,
  reading: Pick<Reading, 'columns' | 'headerLine'>,
  target: Target,
  rejections: readonly Rejection[],
): Blob {
  const reasons = new Map<number, string>();
  for (const rejection of rejections) {
    const earlier = reasons.get(rejection.line) ?? `Line ${rejection.line}.`;
    reasons.set(rejection.line, `${earlier} ${reasonOf(rejection)}`);
  }
  const body = sheet.lines.filter(({ number }) => number > reading.headerLine);
  const rejected = body.filter(({ number }) => reasons.has(number));
  const lines = target.keyMayRepeat ? linesSharingKeys(body, rejected, reading, target) : rejected;

  const headings = reading.columns.map(({ heading }) => heading);
  const oldReasons = headings.indexOf(REASON_HEADING);
  const original = (cells: readonly Cell[]): Cell[] => cells.filter((_, at) => at !== oldReasons);
  const rows = [
    [REASON_HEADING, ...original(headings)],
    ...lines.map(({ number, cells }) => [reasons.get(number) ?? SAME_KEY, ...original(cells)]),
  ];
  if (sheet.delimiter === null) return toWorkbook(rows);
  const texts = rows.map((row) => row.map(csvCell));
  return csvFile([csvLines(texts, delimiterFor(body, sheet.delimiter))]);
}
