import { Link } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { idOf, type WorkflowRow } from '../../client/index.ts';
import { Tick } from './bulk/Tick.tsx';
import type { Ticks } from './bulk/use-ticks.ts';
import type { Inbox } from './use-inbox.ts';
import { WorkflowSummary } from './WorkflowSummary.tsx';
import classes from './approvals.module.css';

interface WorkflowListProps {
  inbox: Inbox;
  workflows: readonly WorkflowRow[];
  /** Null where nothing can be decided. */
  ticks: Ticks | null;
}

/** If the focus is in the list, it moves with the open row. */
function follow(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' });
  if (row?.parentElement?.contains(document.activeElement)) row.querySelector('a')?.focus();
}

export function WorkflowList({ inbox, workflows, ticks }: WorkflowListProps): ReactElement {
  return (
    <ul className={classes.rows}>
      {workflows.map((workflow) => {
        const isOpen = idOf(workflow) === inbox.openId;
        return (
          <li
            key={workflow.typedId}
            ref={isOpen ? follow : undefined}
            data-open={isOpen || undefined}
          >
            {ticks && (
              <Tick
                label={`Tick ${workflow.label}`}
                checked={ticks.has(workflow)}
                onChange={() => ticks.set([workflow], !ticks.has(workflow))}
              />
            )}
            <Link
              to="/approvals"
              search={(view) => ({ ...view, workflow: String(idOf(workflow)) })}
              resetScroll={false}
            >
              <WorkflowSummary workflow={workflow} folder={inbox.listing.folder} />
            </Link>
          </li>
        );
      })}
    </ul>
  );
}
