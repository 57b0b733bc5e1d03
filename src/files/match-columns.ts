/** Finds a file's header, and the field that each of its columns fills. */
import { FileLimits } from './limits.ts';
import { isFilled, textOf, type Line } from './sheet.ts';
import type { Target, TargetField } from './target.ts';

/** A field's name, or null to leave the column out. */
export type ColumnChoice = string | null;

export interface ColumnChoices {
  byHeading?: ReadonlyMap<string, ColumnChoice>;
  /** From 0. */
  byIndex?: ReadonlyMap<number, ColumnChoice>;
}

export interface ColumnMatch {
  index: number;
  heading: string;
  field: TargetField | null;
  /** It has no field, and was meant to have none. */
  isPassedOver: boolean;
}

export interface FileColumn extends ColumnMatch {
  isEmpty: boolean;
}

/** An extension's file names its table in this column, on every row. */
export const TABLE_HEADING = 'name';
/** The column that a file of rejected rows adds. */
export const REASON_HEADING = 'Rejected because';

/** So that `Unit of measure`, `unit_of_measure` and `unitOfMeasure*` are one name. */
export function comparable(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\u200b_\-.*:]+/g, '');
}

const BOOKKEEPING = new Set(
  [
    REASON_HEADING,
    'typedId',
    'version',
    'createDate',
    'createdBy',
    'lastUpdateDate',
    'lastUpdateBy',
  ].map(comparable),
);

/** An exact spelling comes first, because a title such as "Name" can be another field's name. */
export function fieldNamed(
  fields: readonly TargetField[],
  heading: string,
): TargetField | undefined {
  if (comparable(heading) === '') return undefined;
  for (const spell of [(name: string) => name, comparable]) {
    const wanted = spell(heading);
    for (const key of ['name', 'title', 'label'] as const) {
      const found = fields.find((field) => spell(field[key] ?? '') === wanted);
      if (found) return found;
    }
  }
  return undefined;
}

/** Beside key1 and key2, `name` is the two joined. */
export function isDerivedName(heading: string, otherNames: readonly string[]): boolean {
  return comparable(heading) === TABLE_HEADING && otherNames.map(comparable).includes('key1');
}

function choiceFor(
  heading: string,
  index: number,
  choices: ColumnChoices,
): ColumnChoice | undefined {
  if (choices.byIndex?.has(index)) return choices.byIndex.get(index);
  const entries = [...(choices.byHeading ?? [])];
  return entries.find(([name]) => comparable(name) === comparable(heading))?.[1];
}

export function matchColumns(line: Line, target: Target, choices: ColumnChoices): ColumnMatch[] {
  const isExtension = target.extensionName !== undefined;
  return line.cells.map(textOf).map((heading, index) => {
    const choice = choiceFor(heading, index, choices);
    if (choice !== undefined) {
      const field = target.fields.find(({ name }) => name === choice) ?? null;
      return { index, heading, field, isPassedOver: field === null };
    }

    const namesTable = isExtension && heading === TABLE_HEADING;
    const field = namesTable ? undefined : fieldNamed(target.fields, heading);
    if (field && !field.isCalculated) return { index, heading, field, isPassedOver: false };
    const isPassedOver =
      field !== undefined ||
      BOOKKEEPING.has(comparable(heading)) ||
      (isExtension && comparable(heading) === TABLE_HEADING) ||
      isDerivedName(heading, target.businessKey);
    return { index, heading, field: null, isPassedOver };
  });
}

function filledCount(line: Line): number {
  return line.cells.filter(isFilled).length;
}

/** With no table to go by: the first line that is about as wide as the widest. */
export function firstWideLine(lines: readonly Line[]): Line | undefined {
  const top = lines.slice(0, FileLimits.linesAboveHeader + 1);
  const widest = Math.max(...top.map(filledCount));
  return top.find((line) => filledCount(line) > widest * 0.7);
}

/** Of the first lines, the one that names the most fields. */
export function findHeader(
  lines: readonly Line[],
  target: Target,
  { byHeading }: ColumnChoices = {},
): Line | undefined {
  const matchCount = (line: Line): number =>
    matchColumns(line, target, { byHeading }).filter(({ field }) => field).length;

  let header = firstWideLine(lines);
  let mostMatches = header ? matchCount(header) : 0;
  for (const line of lines.slice(0, FileLimits.linesAboveHeader + 1)) {
    const matches = matchCount(line);
    // One value that happens to spell a field's name does not make its row the header.
    if (matches > mostMatches && matches >= Math.min(2, filledCount(line))) {
      header = line;
      mostMatches = matches;
    }
  }
  return header;
}

/** Why the columns cannot be loaded as they are matched, or null if they can. */
export function matchingProblem(columns: readonly ColumnMatch[], target: Target): string | null {
  for (const field of target.fields) {
    const headings = columns.filter((column) => column.field === field).map((it) => it.heading);
    if (headings.length > 1) {
      return `The columns "${headings.join('" and "')}" both mean ${field.title}. Leave one out.`;
    }
    const identifiesRows = target.businessKey.includes(field.name) || field === target.fields[0];
    if (headings.length === 0 && field.required && identifiesRows) {
      return `No column is matched to ${field.title} (${field.name}), which identifies a row.`;
    }
  }
  return columns.some(({ field }) => field)
    ? null
    : `No column matches a field of ${target.title}.`;
}

/** The headings of the columns that hold values but match no field. */
export function unmatchedHeadings(columns: readonly FileColumn[]): string[] {
  return columns
    .filter(({ field, isPassedOver, isEmpty }) => !field && !isPassedOver && !isEmpty)
    .map(({ heading, index }) => heading || `column ${index + 1}`);
}
