import { Fragment, type ReactElement, type ReactNode } from 'react';
import {
  describeDetails,
  describePosition,
  shownProblems,
  type ObjectReport,
  type Problem,
  type Report,
} from '../../studio/report.ts';
import { formatCount, formatDate } from '../../ui/format.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { ReportTable } from './ReportTable.tsx';
import classes from './projects.module.css';

const STATUSES: Record<ObjectReport['outcome'], Status> = {
  failed: { label: 'Failed', tone: 'bad' },
  changed: { label: 'Changed', tone: 'accent' },
  new: { label: 'New', tone: 'good' },
  unchanged: { label: 'Unchanged', tone: 'neutral' },
};
/** What most needs a look comes first. */
const ORDER = Object.keys(STATUSES);

/** A long path breaks after a slash. */
function code(text: string): ReactElement {
  return (
    <code className={classes.code}>
      {text.split(/(?<=\/)/).map((part, index) => (
        <Fragment key={index}>
          {part}
          <wbr />
        </Fragment>
      ))}
    </code>
  );
}

function placeOf(problem: Problem): ReactElement {
  return (
    <>
      {code(problem.file)} <small>{describePosition(problem)}</small>
    </>
  );
}

function cellsOf(object: ObjectReport): ReactNode[] {
  const { name, validAfter, kind, outcome } = object;
  return [
    <span key="name">
      <b>{name}</b> {validAfter && <small>from {formatDate(validAfter)}</small>}
    </span>,
    kind,
    describeDetails(object, formatCount),
    <StatusBadge key="status" {...STATUSES[outcome]} />,
  ];
}

export function ReportCards({ report }: { report: Report }): ReactElement {
  const objects = report.objects.toSorted(
    (left, right) => ORDER.indexOf(left.outcome) - ORDER.indexOf(right.outcome),
  );
  return (
    <>
      <ReportTable
        title="Problems"
        description="These parts are left out. Correct them and import the project again."
        headings={['File', 'Problem']}
        rows={shownProblems(report).map((it) => [placeOf(it), it.message])}
      />
      <ReportTable
        title="Objects"
        headings={['Name', 'Type', 'Details', 'Status']}
        rows={objects.map(cellsOf)}
      />
      <ReportTable
        title="Missing in Pricedesk"
        description="A logic that uses one of these is imported, but fails when it gets there."
        headings={['Member', 'Used by']}
        rows={(report.missingMembers ?? []).map(({ name, logics }) => [
          code(name),
          logics.join(', '),
        ])}
      />
      <ReportTable
        title="Skipped"
        headings={['File or folder', 'Reason']}
        rows={report.skipped.map(({ file, reason }) => [code(file), reason])}
      />
    </>
  );
}
