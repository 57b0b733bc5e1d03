/** The items of a bulk decision, before it and after it. */
import { Text } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { WorkflowRow } from '../../../client/index.ts';
import { AlertNotes, notesOf } from '../../../ui/AlertNotes.tsx';
import { formatCount, formatList } from '../../../ui/format.ts';
import { groupedBy } from '../../../ui/grouped-by.ts';
import { ShowMore } from '../../../ui/layout/ShowMore.tsx';
import { StatusBadge, type Status } from '../../../ui/StatusBadge.tsx';
import { workflowStatus } from '../../../ui/workflow/status.ts';
import { kindOf } from '../kinds.ts';
import { WorkflowSummary } from '../WorkflowSummary.tsx';
import type { Outcome } from './decide-many.ts';
import classes from './bulk.module.css';

const ROWS_SHOWN = 100;

interface ItemsProps<Item> {
  label: string;
  items: Item[];
  children: (item: Item) => ReactNode;
}

function Items<Item>({ label, items, children }: ItemsProps<Item>): ReactElement {
  const [count, setCount] = useState(ROWS_SHOWN);
  const page = { rows: items.slice(0, count), startRow: 0, totalRows: items.length };
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- It scrolls, also by keys
    <section className={classes.items} aria-label={label} tabIndex={0} data-autofocus>
      <ul>
        {page.rows.map((item, index) => (
          <li key={index}>{children(item)}</li>
        ))}
      </ul>
      <ShowMore page={page} asked={count} onClick={() => setCount(count + ROWS_SHOWN)} />
    </section>
  );
}

function hasAlert({ keyFigures }: WorkflowRow): boolean {
  return keyFigures.some((figure) => notesOf(figure).length > 0);
}

export function Preview({ rows }: { rows: WorkflowRow[] }): ReactElement {
  const kinds = groupedBy(rows, (row) => kindOf(row).noun).map(([noun, ofKind]) =>
    formatCount(ofKind.length, noun),
  );
  const flagged = rows.filter(hasAlert);
  const message = `With an alert, and listed first: ${formatCount(flagged.length)}.`;
  return (
    <>
      <div>
        <Text size="sm">This decides {formatList(kinds)}. It cannot be undone.</Text>
        {flagged.length > 0 && <AlertNotes notes={[{ message, isSevere: false }]} />}
      </div>
      <Items label="What is ticked" items={[...flagged, ...rows.filter((row) => !hasAlert(row))]}>
        {(row) => <WorkflowSummary workflow={row} folder="waiting" />}
      </Items>
    </>
  );
}

function statusOf({ status }: Outcome): Status {
  if (status === null) return { label: 'Not decided', tone: 'bad' };
  if (status === 'SUBMITTED') return { label: 'With the next approver', tone: 'accent' };
  return workflowStatus(status);
}

export function Outcomes({ outcomes }: { outcomes: Outcome[] }): ReactElement {
  const failed = outcomes.filter(({ status }) => status === null);
  const ordered = [...failed, ...outcomes.filter(({ status }) => status !== null)];
  const counts = groupedBy(ordered, (outcome) => statusOf(outcome).label).map(
    ([label, alike]) => `${formatCount(alike.length)} ${label.toLowerCase()}`,
  );
  return (
    <>
      <Text role="alert" size="sm">
        {formatList(counts)}.{failed.length > 0 && ' What was not decided stays ticked.'}
      </Text>
      <Items label="Results" items={ordered}>
        {(outcome) => (
          <>
            <div className={classes.outcome}>
              <span>{outcome.row.label}</span>
              <StatusBadge {...statusOf(outcome)} />
            </div>
            {outcome.problem && (
              <Text size="xs" c="dimmed">
                {outcome.problem}
              </Text>
            )}
          </>
        )}
      </Items>
    </>
  );
}
