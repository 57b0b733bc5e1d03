import {
  countOf,
  describeDetails,
  describePosition,
  OUTCOMES,
  problemsOf,
  shownProblems,
  type ObjectReport,
  type Problem,
  type Report,
  type Skip,
} from '../../studio/report.ts';
import { counted } from '../counted.ts';

/** Names come from files, and must not steer the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ');
}

function printSection(title: string, lines: readonly string[], print = console.log): void {
  if (lines.length > 0)
    print(`${title}\n${lines.map((line) => `  ${printable(line)}\n`).join('')}`);
}

function describeObject(object: ObjectReport): string {
  const { kind, name, validAfter } = object;
  const details = describeDetails(object, String);
  return `${kind} ${name}${validAfter ? ` from ${validAfter}` : ''}${details && ` (${details})`}`;
}

function describeProblem(problem: Problem): string {
  const position = describePosition(problem);
  return `${problem.file}${position && `, ${position}`}: ${problem.message}`;
}

export function printSkipped(skipped: readonly Skip[]): void {
  printSection(
    'Skipped',
    skipped.map(({ file, reason }) => `${file}: ${reason}`),
  );
}

/** With no server nothing is known to be new, so the objects are only said to be readable. */
export function printReport(report: Report, isCheck: boolean): void {
  const outcomes = OUTCOMES.filter((outcome) => !isCheck || ['new', 'failed'].includes(outcome));
  const wordFor = (outcome: string): string =>
    isCheck && outcome === 'new' ? 'readable' : outcome;
  for (const outcome of outcomes) {
    const objects = report.objects.filter((object) => object.outcome === outcome);
    const title = wordFor(outcome).replace(/^./, (first) => first.toUpperCase());
    printSection(title, objects.map(describeObject));
  }
  printSkipped(report.skipped);
  printSection(
    'Used by logics, but missing in Pricedesk',
    (report.missingMembers ?? []).map(({ name, logics }) => `${name}: ${logics.join(', ')}`),
  );

  printSection('Problems', shownProblems(report).map(describeProblem), console.error);
  const counts = outcomes.map((outcome) => `${countOf(report, outcome)} ${wordFor(outcome)}`);
  console.log(`${counts.join(', ')}; ${counted(problemsOf(report).length, 'problem')}.`);
  if (report.stop) {
    console.error(report.stop.error?.message ?? 'The import was cancelled.');
    const left = counted(report.stop.remainingCount, 'object');
    console.error(`It stopped with ${left} to go. Import the project again to finish.`);
  }
}
