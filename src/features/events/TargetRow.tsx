import { Button, Group, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Pause, Pencil, Play, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, idOf, where } from '../../client/index.ts';
import type { Delivery, EventTarget, OutboxStatus } from '../../protocol/shapes/events.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { writeFilter } from '../../ui/filters/filter-text.ts';
import { formatCount } from '../../ui/format.ts';
import { AppLink } from '../../ui/html/AppLink.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { obstaclesOf } from './obstacles.ts';
import { TargetDialog } from './TargetDialog.tsx';
import { KIND_LABELS } from './words.ts';
import classes from './events.module.css';

const { events } = commands;

function statusOf({ isPaused, isFailing }: EventTarget, isBlocked: boolean): Status {
  if (isPaused) return { label: 'Paused', tone: 'neutral' };
  if (isBlocked) return { label: 'Blocked', tone: 'waiting' };
  return isFailing ? { label: 'Failing', tone: 'bad' } : { label: 'Active', tone: 'good' };
}

function LogLink({ target }: { target: EventTarget }): ReactElement {
  const { label, waitingCount, failedCount } = target;
  const filter = writeFilter({ operator: 'and', criteria: [where.equals('recipient', label)] });
  const query = new URLSearchParams({ tab: 'log', filter: filter ?? '' });
  const counts = [
    waitingCount > 0 && `${formatCount(waitingCount)} waiting`,
    failedCount > 0 && `${formatCount(failedCount)} given up`,
  ];
  return (
    <Text size="sm" mr={6}>
      <AppLink href={`/events?${query.toString()}`}>
        {counts.filter(Boolean).join(', ') || 'Deliveries'}
      </AppLink>
    </Text>
  );
}

function TestOutcome({ test }: { test: Delivery }): ReactElement {
  const hasArrived = test.state === 'DELIVERED';
  return (
    <Text size="sm" mt={6} c={hasArrived ? 'var(--color-good)' : 'var(--color-bad)'}>
      {hasArrived ? 'The test arrived.' : 'The test did not arrive.'} {test.lastOutcome}
    </Text>
  );
}

export function TargetRow(props: { target: EventTarget; status: OutboxStatus }): ReactElement {
  const { target, status } = props;
  const { typedId, label, isPaused, waitingCount } = target;
  const client = useClient();
  const queryClient = useQueryClient();
  const [dialog, setDialog] = useState<'edit' | 'delete' | null>(null);
  const close = (): void => setDialog(null);
  const afterwards = { onError: notifyFailure, onSettled: () => queryClient.invalidateQueries() };
  const testing = useMutation({
    mutationFn: () =>
      client.call(events.testTarget, { params: { targetId: idOf(target) }, timeoutMs: 60_000 }),
    ...afterwards,
  });
  const pausing = useMutation({
    mutationFn: () =>
      client.call(events.saveTarget, { body: { data: { typedId, isPaused: !isPaused } } }),
    ...afterwards,
  });
  const obstacles = obstaclesOf(target, status);

  function edit(): void {
    testing.reset();
    setDialog('edit');
  }

  return (
    <li className={classes.row}>
      <div>
        <Text size="sm" fw={600}>
          {label} <StatusBadge {...statusOf(target, obstacles.length > 0)} />
        </Text>
        <Text size="sm" mt={4}>
          {target.address}
          {target.hasSecret && ' · signed'}
        </Text>
        <Text size="xs" c="dimmed">
          {target.eventTypes.map((type) => KIND_LABELS[type]).join(' · ')}
        </Text>
        <AlertNotes notes={obstacles} />
        <div aria-live="polite">{testing.data && <TestOutcome test={testing.data} />}</div>
      </div>
      <Group gap={6} wrap="nowrap">
        <LogLink target={target} />
        <Button variant="default" loading={testing.isPending} onClick={() => testing.mutate()}>
          Send a test
        </Button>
        <MoreMenu label={`More actions for ${label}`}>
          <MenuAction icon={Pencil} onClick={edit}>
            Edit
          </MenuAction>
          <MenuAction icon={isPaused ? Play : Pause} onClick={() => pausing.mutate()}>
            {isPaused ? 'Resume' : 'Pause'}
          </MenuAction>
          <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
            Delete
          </MenuAction>
        </MoreMenu>
      </Group>
      {dialog === 'edit' && <TargetDialog target={target} status={status} onClose={close} />}
      {dialog === 'delete' && (
        <ActionDialog
          title={`Delete ${label}?`}
          actionLabel="Delete"
          isDestructive
          action={() => client.call(events.deleteTarget, { body: { data: { typedId } } })}
          onClose={close}
        >
          <Text size="sm">
            Its entries in the delivery log go with it
            {waitingCount > 0 && `, including ${formatCount(waitingCount)} not yet sent`}. To hold
            its events back for a while, pause it instead.
          </Text>
        </ActionDialog>
      )}
    </li>
  );
}
