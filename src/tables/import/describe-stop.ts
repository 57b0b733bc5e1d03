import type { Stop } from './run.ts';

/** What became of the rows that an import did not get to. */
export function describeStop(
  { line, unconfirmedCount, remainingCount }: Stop,
  formatRows: (count: number) => string,
): string {
  return [
    `It stopped at line ${line}.`,
    unconfirmedCount > 0 &&
      `The server did not answer for ${formatRows(unconfirmedCount)}, which may be stored.`,
    remainingCount > 0 && `Not stored: ${formatRows(remainingCount)}.`,
    'Import the file again to finish; that adds no duplicates.',
  ]
    .filter(Boolean)
    .join(' ');
}
