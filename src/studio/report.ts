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
  /** Of a changed object, what differs besides its rows: its settings, columns or elements. */
  changedParts: string[];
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

/** Such as "label, attribute3; rows: 2 new, 7 unchanged". */
export function describeDetails(object: ObjectReport, format: (count: number) => string): string {
  const { changedParts, rows } = object;
  const counts = ROW_OUTCOMES.flatMap((outcome) =>
    rows?.[outcome] ? `${format(rows[outcome])} ${outcome}` : [],
  );
  const rowText = counts.length > 0 ? `rows: ${counts.join(', ')}` : '';
  return [changedParts.join(', '), rowText].filter(Boolean).join('; ');
}

/** Empty where the file as a whole is at fault. */
export function describePosition({ line, column }: Problem): string {
  return [line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
}
