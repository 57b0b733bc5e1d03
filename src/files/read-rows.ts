import { convertValue, isNumeric, quote, type Conversion } from '../protocol/fields.ts';
import { stringifyJson, type Scalar } from '../protocol/json.ts';
import { Limits } from '../protocol/limits.ts';
import { FileError } from './file-error.ts';
import { findHeader, type Target, type TargetField } from './match-columns.ts';
import type { CsvFile, Line } from './read-csv.ts';

export interface RowProblem {
  line: number;
  message: string;
}

export interface FileRows {
  fields: TargetField[];
  /** In the order of `fields`. */
  rows: Scalar[][];
  /** The headings of columns that hold values but match no field. */
  ignoredColumns: string[];
  problems: RowProblem[];
}

interface Column {
  field: TargetField;
  index: number;
  /** Nothing in the file shows that a point in this column is a decimal point. */
  pointIsDoubtful: boolean;
}

const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

/** Files that are not separated by commas often come from places where 1.234 is over a thousand. */
function isPointDoubtful(file: CsvFile, body: Line[], index: number): boolean {
  const provesPoint = (text = ''): boolean => text.includes('.') && !MAYBE_THOUSANDS.test(text);
  return file.delimiter !== ',' && !body.some((line) => provesPoint(line.cells[index]));
}

function readCell({ field, pointIsDoubtful }: Column, text: string, isKey: boolean): Conversion {
  if (text === '' && (isKey || field.required)) return { problem: 'a value is required' };
  if (pointIsDoubtful && MAYBE_THOUSANDS.test(text)) {
    return {
      problem: `${quote(text)} could be a fraction or thousands; write ${text}0 or ${text.replace('.', '')}`,
    };
  }
  const conversion = convertValue(text, field.type);
  const isMisspeltNumber = conversion.problem?.endsWith('is not a number') === true;
  return isMisspeltNumber ? { problem: `${conversion.problem} like 1234.5` } : conversion;
}

/** Matches a file's columns to a table's fields and converts every cell. */
export function readRows(file: CsvFile, target: Target): FileRows {
  const header = findHeader(file.lines, target);
  const headings = header.line.cells;
  const body = file.lines.filter((line) => line.number > header.line.number);
  if (body.length === 0) throw new FileError('The file has a header but no rows.');
  if (body.length > Limits.loadRows) {
    throw new FileError(`The file has more than ${Limits.loadRows} rows. Split it in parts.`);
  }

  const columns = header.fields.flatMap((field, index): Column[] =>
    field
      ? [
          {
            field,
            index,
            pointIsDoubtful: isNumeric(field.type) && isPointDoubtful(file, body, index),
          },
        ]
      : [],
  );
  const isKey = columns.map(({ field }) => target.key.includes(field.name));
  const seen = new Map<string, { line: number; content: string }>();
  const rows: Scalar[][] = [];
  const problems: RowProblem[] = [];

  for (const { number, cells } of body) {
    const complain = (message: string): number => problems.push({ line: number, message });
    const problemsBefore = problems.length;
    if (
      cells.slice(headings.length).some(Boolean) ||
      cells.length <= (columns.at(-1)?.index ?? 0)
    ) {
      complain(`It has ${cells.length} values, but the header has ${headings.length}.`);
      continue;
    }

    const row = columns.map((column, position) => {
      const { value = null, problem } = readCell(
        column,
        cells[column.index] ?? '',
        isKey[position] === true,
      );
      if (problem !== undefined) complain(`${column.field.title}: ${problem}.`);
      return value;
    });
    if (problems.length > problemsBefore) continue;

    const key =
      target.key.length > 0
        ? stringifyJson(row.filter((_, position) => isKey[position]))
        : `${number}`;
    const content = stringifyJson(row);
    const earlier = seen.get(key);
    if (!earlier) {
      seen.set(key, { line: number, content });
      rows.push(row);
    } else if (earlier.content !== content) {
      complain(`It has the same key as line ${earlier.line}, but other values.`);
    }
  }

  const ignoredColumns = headings.flatMap((heading, index) =>
    !header.fields[index] && body.some((line) => line.cells[index])
      ? [heading || `column ${index + 1}`]
      : [],
  );
  return { fields: columns.map((column) => column.field), rows, ignoredColumns, problems };
}
