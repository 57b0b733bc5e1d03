import type { ValueType } from '../protocol/fields.ts';
import { FileError } from './file-error.ts';
import { inferKind } from './infer-type.ts';
import { firstWideLine, isDerivedName } from './match-columns.ts';
import { isFilled, textOf, type Cell, type Sheet } from './sheet.ts';

export interface ColumnDescription {
  heading: string;
  type: ValueType;
  isEmpty: boolean;
}

const TIME_OF_DAY = /\d:\d/;

function typeOf(filled: readonly Cell[]): ValueType {
  const kinds = new Set(filled.flatMap((cell) => (typeof cell === 'string' ? [] : cell.kind)));
  const inferred = inferKind(filled);
  if (inferred) kinds.add(inferred);
  kinds.delete('error');
  if (kinds.size !== 1) return 'text';

  if (kinds.has('number')) return 'decimal';
  if (kinds.has('boolean')) return 'boolean';
  if (!kinds.has('date')) return 'text';
  return filled.some((cell) => TIME_OF_DAY.test(textOf(cell))) ? 'dateTime' : 'date';
}

/** The columns that a new table would need to hold this sheet. */
export function describeColumns({ lines }: Sheet): ColumnDescription[] {
  const header = firstWideLine(lines);
  if (!header) throw new FileError('The file is empty.');
  const body = lines.filter((line) => line.number > header.number);
  const headings = header.cells.map(textOf);
  return headings.flatMap((heading, index) => {
    if (heading === '' || isDerivedName(heading, headings)) return [];
    const filled = body.map(({ cells }) => cells[index] ?? '').filter(isFilled);
    return [{ heading, type: typeOf(filled), isEmpty: filled.length === 0 }];
  });
}
