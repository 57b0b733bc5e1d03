import { Button } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Bell } from 'lucide-react';
import type { ReactElement } from 'react';
import { commands } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { Tray } from '../../ui/layout/Tray.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { NotificationEntry } from './NotificationEntry.tsx';
import classes from './notifications.module.css';

const REFRESH_MS = 20_000;
const LARGEST_COUNT_SHOWN = 99;

export function NotificationBell(): ReactElement {
  const client = useClient();
  const query = useQuery({
    queryKey: ['notifications'],
    queryFn: ({ signal }) => client.call(commands.notifications.fetch, { signal }),
    refetchInterval: REFRESH_MS,
  });
  const marking = useMutation({
    mutationFn: (data: { ids?: number[] }) =>
      client.call(commands.notifications.markRead, { body: { data } }),
    onSuccess: () => query.refetch(),
    onError: notifyFailure,
  });

  const unreadCount = query.data?.unreadCount ?? 0;
  const face = (
    <>
      <Bell size={17} />
      {unreadCount > 0 && (
        <span className={classes.count}>
          {unreadCount > LARGEST_COUNT_SHOWN ? `${LARGEST_COUNT_SHOWN}+` : unreadCount}
        </span>
      )}
    </>
  );
  const markAll = unreadCount > 0 && (
    <Button variant="subtle" size="compact-sm" mr={-8} onClick={() => marking.mutate({})}>
      Mark all as read
    </Button>
  );

  return (
    <Tray
      title="Notifications"
      state={unreadCount > 0 ? `${formatCount(unreadCount)} unread` : null}
      face={face}
      action={markAll}
      onOpen={() => void query.refetch()}
    >
      {(close) => (
        <Loaded query={query}>
          {({ latest }) =>
            latest.length > 0 ? (
              <ul>
                {latest.map((notification) => (
                  <NotificationEntry
                    key={notification.id}
                    notification={notification}
                    onRead={() => marking.mutate({ ids: [notification.id] })}
                    onOpen={close}
                  />
                ))}
              </ul>
            ) : (
              <Message icon={Bell} title="Nothing new">
                You hear here of what needs your approval, of decisions on what you submit or watch,
                and of to-dos from colleagues.
              </Message>
            )
          }
        </Loaded>
      )}
    </Tray>
  );
}
