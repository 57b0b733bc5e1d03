import { ActionIcon, Text } from '@mantine/core';
import { CircleCheck, CircleX, Eye, Inbox, ListTodo, Undo2, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Notification, NotificationKind } from '../../protocol/shapes/notification.ts';
import { formatAge } from '../../ui/format.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';
import type { Tone } from '../../ui/StatusBadge.tsx';
import classes from './notifications.module.css';

const LOOKS: Record<NotificationKind, { icon: LucideIcon; tone: Tone }> = {
  TO_APPROVE: { icon: Inbox, tone: 'waiting' },
  WATCHING: { icon: Eye, tone: 'neutral' },
  APPROVED: { icon: CircleCheck, tone: 'good' },
  PASSED: { icon: CircleCheck, tone: 'good' },
  DENIED: { icon: CircleX, tone: 'bad' },
  WITHDRAWN: { icon: Undo2, tone: 'neutral' },
  TODO: { icon: ListTodo, tone: 'accent' },
};

interface NotificationEntryProps {
  notification: Notification;
  onRead: () => void;
  onOpen: () => void;
}

export function NotificationEntry(props: NotificationEntryProps): ReactElement {
  const { notification, onRead, onOpen } = props;
  const { kind, headline, subject, remark, path, date, isRead, isSettled } = notification;
  const { icon: Icon, tone } = LOOKS[kind];

  function open(): void {
    if (!isRead) onRead();
    onOpen();
  }

  return (
    <li className={classes.entry}>
      <Icon size={16} className={classes.icon} data-tone={isSettled ? 'neutral' : tone} />
      <PathLink href={path} className={classes.link} onClick={open}>
        <Text size="xs" c="dimmed">
          {headline} · {formatAge(date)}
          {isSettled && ' · dealt with'}
        </Text>
        <Text size="sm" fw={isRead ? 400 : 600} lineClamp={2}>
          {subject}
        </Text>
        {remark && (
          <Text size="xs" c="dimmed" lineClamp={2}>
            {remark}
          </Text>
        )}
      </PathLink>
      {!isRead && (
        <ActionIcon
          variant="subtle"
          color="gray"
          size={32}
          className={classes.unread}
          aria-label={`Mark as read: ${subject}`}
          title="Mark as read"
          onClick={onRead}
        >
          <span className={classes.dot} />
        </ActionIcon>
      )}
    </li>
  );
}
