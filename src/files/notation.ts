/** Settles each column's decimal mark or day order from the evidence, or else asks. */
import { parseDate, type DateOrder } from './dates.ts';
import { parseNumber, type DecimalMark } from './numbers.ts';
import { textOf, type Cell } from './sheet.ts';

/** Two ways of writing, under which one text can mean two values. */
export interface Notation<Way extends string> {
  topic: 'decimalMark' | 'dateOrder';
  ways: readonly [Way, Way];
  /** Text that means the same in both ways. Only a shortcut. */
  neutral: RegExp;
  read: (text: string, way: Way) => string | undefined;
  /** The way that no ordinary file would depart from for such a text. */
  customFor: (text: string, delimiter: string | null) => Way | undefined;
}

export const DECIMAL_MARKS: Notation<DecimalMark> = {
  topic: 'decimalMark',
  ways: ['.', ','],
  neutral: /^[^.,．，]*$/,
  read: (text, mark) => parseNumber(text, mark)?.number.toString(),
  // Where the comma is the decimal mark, spreadsheets separate cells by semicolons.
  customFor: (text, delimiter) => (delimiter === ',' && text.includes('.') ? '.' : undefined),
};

export const DATE_ORDERS: Notation<DateOrder> = {
  topic: 'dateOrder',
  ways: ['dmy', 'mdy'],
  neutral: /^(?:\d{4}|$)/,
  read: (text, order) => parseDate(text, order) ?? undefined,
  customFor: (text) => (/^\d+\./.test(text) ? 'dmy' : undefined),
};

export interface Question {
  topic: Notation<string>['topic'];
  column: number;
  heading: string;
  /** The line of `text`, the first value that shows the doubt. */
  line: number;
  text: string;
  /** What `text` means in each way. Null where it means nothing. */
  options: { way: string; meaning: string | null }[];
  /** Null while it is open. */
  answer: string | null;
}

export interface WrittenColumn {
  index: number;
  heading: string;
  cells: readonly Cell[];
}

interface Evidence<Way> {
  /** The rows whose values can be read in one way only: how many, and the first. */
  proofs: Map<Way, { count: number; row: number }>;
  /** The first row that has two meanings, and the first of those that custom does not settle. */
  doubtfulRow?: number;
  uncustomaryRow?: number;
}

export interface Circumstances<Way> {
  delimiter: string | null;
  lineOf: (row: number) => number;
  /** Holds for every column, whatever the evidence. */
  given?: Way;
  /** By column. */
  answers?: ReadonlyMap<number, string>;
}

function gather<Way extends string>(
  notation: Notation<Way>,
  cells: readonly Cell[],
  delimiter: string | null,
): Evidence<Way> {
  const evidence: Evidence<Way> = { proofs: new Map() };
  const [one, other] = notation.ways;
  cells.forEach((cell, row) => {
    const text = textOf(cell);
    if ((typeof cell === 'object' && cell.kind === 'number') || notation.neutral.test(text)) return;
    const [first, second] = [notation.read(text, one), notation.read(text, other)];
    if (first === second) return;

    if (first !== undefined && second !== undefined) {
      evidence.doubtfulRow ??= row;
      if (!notation.customFor(text, delimiter)) evidence.uncustomaryRow ??= row;
      return;
    }
    const way = first === undefined ? other : one;
    const proof = evidence.proofs.get(way) ?? { count: 0, row };
    proof.count += 1;
    evidence.proofs.set(way, proof);
  });
  return evidence;
}

/** A column's own values count first, then those of the other columns, then custom. */
function decide<Way extends string>(
  { proofs, doubtfulRow, uncustomaryRow }: Evidence<Way>,
  provenInFile: readonly Way[],
  customAt: (row: number) => Way | undefined,
): { way?: Way; askAboutRow?: number } {
  const [leading, trailing] = [...proofs].sort(([, a], [, b]) => b.count - a.count);
  if (leading && trailing) {
    // The few that are written the other way are then rejected, one by one.
    const isClear = doubtfulRow === undefined && leading[1].count > trailing[1].count;
    return isClear ? { way: leading[0] } : { askAboutRow: doubtfulRow ?? trailing[1].row };
  }
  if (leading || doubtfulRow === undefined) return { way: leading?.[0] };
  if (provenInFile.length === 1) return { way: provenInFile[0] };
  if (provenInFile.length === 0 && uncustomaryRow === undefined) {
    return { way: customAt(doubtfulRow) };
  }
  return { askAboutRow: uncustomaryRow ?? doubtfulRow };
}

/** The way of each column by its index. A column is missing where either way would do. */
export function settle<Way extends string>(
  notation: Notation<Way>,
  columns: readonly WrittenColumn[],
  { delimiter, lineOf, given, answers }: Circumstances<Way>,
): { ways: Map<number, Way>; questions: Question[] } {
  if (given) return { ways: new Map(columns.map(({ index }) => [index, given])), questions: [] };

  const cases = columns.map((column) => ({
    column,
    evidence: gather(notation, column.cells, delimiter),
  }));
  const provenInFile = notation.ways.filter((way) =>
    cases.some(({ evidence }) => evidence.proofs.has(way)),
  );
  const ways = new Map<number, Way>();
  const questions: Question[] = [];

  for (const { column, evidence } of cases) {
    const { index, heading, cells } = column;
    const { way, askAboutRow } = decide(evidence, provenInFile, (row) =>
      notation.customFor(textOf(cells[row]), delimiter),
    );
    const settled = way ?? notation.ways.find((answer) => answer === answers?.get(index));
    if (settled) ways.set(index, settled);
    if (askAboutRow === undefined) continue;

    const text = textOf(cells[askAboutRow]);
    questions.push({
      topic: notation.topic,
      column: index,
      heading,
      line: lineOf(askAboutRow),
      text,
      options: notation.ways.map((it) => ({ way: it, meaning: notation.read(text, it) ?? null })),
      answer: settled ?? null,
    });
  }
  return { ways, questions };
}
