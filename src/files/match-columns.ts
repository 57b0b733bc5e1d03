import type { ValueType } from '../protocol/fields.ts';
import { FileError } from './file-error.ts';
import type { Line } from './read-csv.ts';

export interface TargetField {
  name: string;
  title: string;
  /** The name that logics use, where it differs from the title. */
  label?: string | null;
  type: ValueType;
  required?: boolean;
}

export interface Target {
  fields: readonly TargetField[];
  /** The fields that identify a row. The file must have them. */
  key: readonly string[];
}

export interface Header {
  line: Line;
  /** The field of each cell, or undefined where there is none. */
  fields: (TargetField | undefined)[];
}

/** A title and some notes may stand above the header. */
export const LINES_ABOVE_HEADER = 20;

/** So that `Unit of measure`, `unit_of_measure` and `unitOfMeasure` are one name. */
export function comparable(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '');
}

function fieldNamed(target: Target, heading: string): TargetField | undefined {
  const wanted = comparable(heading);
  if (wanted === '') return undefined;
  const by = (key: 'name' | 'title' | 'label'): TargetField | undefined =>
    target.fields.find((field) => comparable(field[key] ?? '') === wanted);
  return by('name') ?? by('title') ?? by('label');
}

function matchCount({ fields }: Header): number {
  return fields.filter(Boolean).length;
}

/** Of the first lines, the one that names the most fields. */
export function findHeader(lines: readonly Line[], target: Target): Header {
  const header = lines
    .slice(0, LINES_ABOVE_HEADER)
    .map((line) => ({ line, fields: line.cells.map((cell) => fieldNamed(target, cell)) }))
    .reduce((best, other) => (matchCount(other) > matchCount(best) ? other : best));

  for (const field of target.fields) {
    const headings = header.line.cells.filter((_, index) => header.fields[index] === field);
    if (headings.length > 1) {
      throw new FileError(
        `The columns "${headings.join('" and "')}" both mean ${field.title}. Remove one.`,
      );
    }
    if (headings.length === 0 && target.key.includes(field.name)) {
      throw new FileError(`The file needs a column headed "${field.title}" or "${field.name}".`);
    }
  }
  return header;
}
