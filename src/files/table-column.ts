/** Which table a file belongs to. */
import {
  comparable,
  findHeader,
  matchColumns,
  matchingProblem,
  TABLE_HEADING,
  type ColumnMatch,
} from './match-columns.ts';
import { textOf, type Line } from './sheet.ts';
import type { Target } from './target.ts';

/** What the file's first row has in its `name` column. */
export function tableNamedIn(lines: readonly Line[], target: Target): string | null {
  const header = findHeader(lines, target);
  const index = header?.cells.findIndex((cell) => comparable(textOf(cell)) === TABLE_HEADING);
  if (!header || index === undefined) return null;
  return textOf(lines[lines.indexOf(header) + 1]?.cells[index]) || null;
}

/** Rows of another table would overwrite attributes that mean something else here. */
export function otherTableProblem(
  columns: readonly ColumnMatch[],
  body: readonly Line[],
  target: Target,
): string | null {
  const isExtension = target.extensionName !== undefined;
  const column = columns.find(
    ({ heading, field }) => comparable(heading) === TABLE_HEADING && !(isExtension && field),
  );
  if (!column) return null;
  const names = body.map((line) => textOf(line.cells[column.index]));

  // For products and customers, "name" may also be what each is called. Then it varies.
  const looksLikeExtension =
    column.field !== null &&
    columns.some(({ heading }) => heading === 'attribute1') &&
    names.length > 1 &&
    names.every((name) => name === names[0]);
  const ownName = target.extensionName?.normalize();
  const other = names.find((name) => name !== '' && name.normalize() !== ownName);
  if (other === undefined || !(isExtension || looksLikeExtension)) return null;
  return `The column "${column.heading}" says that rows belong to ${other}, not to ${target.title}.`;
}

const SAMPLE_ROWS = 100;

function fitOf(lines: readonly Line[], target: Target): number {
  const header = findHeader(lines, target);
  if (!header) return 0;
  const named = target.extensionName === undefined ? null : tableNamedIn(lines, target);
  if (named === target.extensionName) return Infinity;
  const columns = matchColumns(header, target, {});
  const firstRow = lines.indexOf(header) + 1;
  const sample = lines.slice(firstRow, firstRow + SAMPLE_ROWS);
  if (matchingProblem(columns, target) ?? otherTableProblem(columns, sample, target)) return 0;
  return columns.filter(({ field, isPassedOver }) => field ?? isPassedOver).length;
}

/** The position of the table that the file names, or else fits best. Of equals, the first. */
export function bestTarget(lines: readonly Line[], targets: readonly Target[]): number {
  const fits = targets.map((target) => fitOf(lines, target));
  return fits.indexOf(Math.max(...fits));
}
