import { Button, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { Limits } from '../../../protocol/limits.ts';
import { formatCount } from '../../../ui/format.ts';
import { notifyFailure } from '../../../ui/notify.ts';
import { useSession } from '../../../ui/session.ts';
import { fetchListing } from '../queries.ts';
import type { Inbox } from '../use-inbox.ts';
import { Tick } from './Tick.tsx';
import type { Ticks } from './use-ticks.ts';
import classes from './bulk.module.css';

/** Above the list: ticks its page, or every page. */
export function TickBar({ inbox, ticks }: { inbox: Inbox; ticks: Ticks }): ReactElement {
  const session = useSession();
  const tickAll = useMutation({
    mutationFn: () => fetchListing(session, inbox.listing, { endRow: Limits.actionItems }),
    onSuccess: ({ rows }) => ticks.set(rows, true),
    onError: notifyFailure,
  });

  const rows = inbox.query.data?.rows ?? [];
  const total = inbox.query.data?.totalRows ?? 0;
  const reachable = Math.min(total, Limits.actionItems);
  const count = ticks.rows.length;
  const isPageTicked = rows.length > 0 && rows.every(ticks.has);

  return (
    <div className={classes.tickBar}>
      <Tick
        label="Tick this page"
        checked={isPageTicked}
        indeterminate={!isPageTicked && rows.some(ticks.has)}
        onChange={() => ticks.set(rows, !isPageTicked)}
      />

      <Text component="output" size="sm" c="dimmed" flex={1}>
        {count > 0 ? `${formatCount(count)} ticked` : 'Tick several to decide them together'}
      </Text>
      {isPageTicked && count < reachable && (
        <Button
          variant="subtle"
          size="compact-sm"
          loading={tickAll.isPending}
          onClick={() => tickAll.mutate()}
        >
          Tick {total > reachable ? 'the first' : 'all'} {formatCount(reachable)}
        </Button>
      )}
      {count > 0 && (
        <Button variant="subtle" size="compact-sm" onClick={() => ticks.set(ticks.rows, false)}>
          Clear
        </Button>
      )}
    </div>
  );
}
