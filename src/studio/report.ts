/** What an import did or would do. The screen and the terminal show the same. */

export type Change = 'new' | 'changed' | 'unchanged';
export type Tally = Record<Change, number>;

export interface Problem {
  file: string;
  line?: number;
  column?: number;
  message: string;
}

export interface Skip {
  file: string;
  reason: string;
}

export interface ObjectReport {
  /** Such as "Logic". */
  kind: string;
  name: string;
  validAfter: string | null;
  /** `failed` if nothing of it is imported. */
  outcome: Change | 'failed';
  /** Null for an object that came with no rows. */
  rows: (Tally & { rejected: number }) | null;
  problems: Problem[];
}

export interface MissingMember {
  name: string;
  logics: string[];
}

export interface Report {
  objects: ObjectReport[];
  skipped: Skip[];
  /** Null where the server cannot tell. */
  missingMembers: MissingMember[] | null;
  /** Null when it ran to its end. Its `error` is null when it was cancelled. */
  stop: { error: Error | null; remainingCount: number } | null;
}

export const OUTCOMES = ['new', 'changed', 'unchanged', 'failed'] as const;
const ROW_OUTCOMES = ['new', 'changed', 'unchanged', 'rejected'] as const;

const SHOWN_PER_OBJECT = 50;

export function countOf({ objects }: Report, outcome: ObjectReport['outcome']): number {
  return objects.filter((object) => object.outcome === outcome).length;
}

export function problemsOf({ objects }: Report): Problem[] {
  return objects.flatMap(({ problems }) => problems);
}

/** A file with the wrong type in a column has a problem on every line. */
export function shownProblems(report: Report): Problem[] {
  return report.objects.flatMap(({ problems }) => {
    const next = problems[SHOWN_PER_OBJECT];
    if (!next) return problems;
    const message = `And ${problems.length - SHOWN_PER_OBJECT} more.`;
    return [...problems.slice(0, SHOWN_PER_OBJECT), { file: next.file, message }];
  });
}

export function describeRows({ rows }: ObjectReport, format: (count: number) => string): string {
  if (!rows) return '';
  const met = ROW_OUTCOMES.filter((outcome) => rows[outcome] > 0);
  return met.map((outcome) => `${format(rows[outcome])} ${outcome}`).join(', ');
}

export function describePlace({ file, line, column }: Problem): string {
  return [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
}

export function describeRemainder(objectsLeft: string): string {
  return `It stopped with ${objectsLeft} to go. Import the project again to finish; that adds no duplicates.`;
}
