import { Button, Center } from '@mantine/core';
import { Inbox as InboxIcon, SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { BulkActions } from './bulk/BulkActions.tsx';
import { TickBar } from './bulk/TickBar.tsx';
import { useTicks } from './bulk/use-ticks.ts';
import { DetailsPane } from './details/DetailsPane.tsx';
import { PhoneBar } from './details/PhoneBar.tsx';
import { Filters } from './Filters.tsx';
import { FOLDERS, type Folder } from './folders.tsx';
import { useKeys } from './keys/use-keys.ts';
import { Pager } from './Pager.tsx';
import { useInbox, type ApprovalsView, type Inbox } from './use-inbox.ts';
import { WorkflowList } from './WorkflowList.tsx';
import classes from './approvals.module.css';

interface FolderViewProps {
  folder: Folder;
  view: ApprovalsView;
  onViewChange: (change: ApprovalsView) => void;
}

function EmptyList({ inbox: { listing, pageNumber, turnTo } }: { inbox: Inbox }): ReactElement {
  if (pageNumber > 1) {
    const action = (
      <Button variant="default" onClick={() => turnTo(1)}>
        Go to the first page
      </Button>
    );
    return <Message icon={InboxIcon} title="Nothing is left on this page" action={action} />;
  }
  if (listing.kind || listing.search) return <Message icon={SearchX} title="Nothing matches" />;
  return FOLDERS[listing.folder].empty;
}

/** A list beside the open workflow. A narrow screen shows one or the other. */
export function FolderView({ folder, view, onViewChange }: FolderViewProps): ReactElement {
  const inbox = useInbox(folder, view);
  const allTicks = useTicks();
  const ticks = folder === 'waiting' ? allTicks : null;
  const { openId, openRow, query } = inbox;

  useKeys({
    j: () => inbox.step(1),
    k: () => inbox.step(-1),
    ArrowDown: () => inbox.step(1),
    ArrowUp: () => inbox.step(-1),
    x: () => openRow && ticks?.set([openRow], !ticks.has(openRow)),
  });

  function afterDecision(): void {
    if (!ticks) return;
    if (openRow) ticks.set([openRow], false);
    inbox.moveOn();
  }

  const hasRows = Boolean(query.data?.rows.length);
  return (
    <div className={classes.inbox} data-has-open={openId !== null || undefined}>
      <Filters listing={inbox.listing} onViewChange={onViewChange} />
      <div className={classes.panes}>
        <section className={classes.list} aria-label={FOLDERS[folder].title}>
          {ticks && (hasRows || ticks.rows.length > 0) && <TickBar inbox={inbox} ticks={ticks} />}
          <div
            key={query.data?.startRow}
            className={classes.scroller}
            aria-busy={query.isPlaceholderData}
          >
            <Loaded query={query}>
              {({ rows }) =>
                hasRows ? (
                  <WorkflowList inbox={inbox} workflows={rows} ticks={ticks} />
                ) : (
                  <EmptyList inbox={inbox} />
                )
              }
            </Loaded>
          </div>
          <Pager inbox={inbox} />
          {ticks && <BulkActions ticks={ticks} />}
        </section>
        <section className={classes.details} aria-label="Details">
          {openId === null ? (
            <Center h="100%">
              {hasRows && (
                <Message icon={InboxIcon} title="Choose one from the list">
                  Or press J to begin at the top, and ? for the other keys.
                </Message>
              )}
            </Center>
          ) : (
            <>
              <PhoneBar inbox={inbox} />
              <DetailsPane key={openId} workflowId={openId} onDecided={afterDecision} />
            </>
          )}
        </section>
      </div>
    </div>
  );
}
