import { Button, CopyButton, Group, Stack, Table, Text, Title } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { parse, stringify } from 'lossless-json';
import { useMemo, type ReactElement } from 'react';
import { commands, idOf, where } from '../../client/index.ts';
import { isLetter, type DeliveryDetails } from '../../protocol/shapes/events.ts';
import { formatCount, formatDateTime } from '../../ui/format.ts';
import { Dialog } from '../../ui/layout/Dialog.tsx';
import { Loaded, Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { useDelivery } from './queries.ts';
import { CHANNEL_LABELS, KIND_LABELS, STATES } from './words.ts';
import classes from './events.module.css';

function Attempts({ attempts }: Pick<DeliveryDetails, 'attempts'>): ReactElement {
  if (attempts.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        It has not been tried yet.
      </Text>
    );
  }
  return (
    <Table fz="sm" horizontalSpacing={0} aria-label="Attempts" className={classes.attempts}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Tried</Table.Th>
          <Table.Th>Outcome</Table.Th>
          <Table.Th data-numeric>Took</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {attempts.map(({ date, isDelivered, outcome, milliseconds }, index) => (
          <Table.Tr key={index}>
            <Table.Td>{formatDateTime(date)}</Table.Td>
            <Table.Td c={isDelivered ? undefined : 'var(--color-bad)'}>{outcome}</Table.Td>
            <Table.Td data-numeric>{formatCount(milliseconds)} ms</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function Payload({ kind, payload }: Pick<DeliveryDetails, 'kind' | 'payload'>): ReactElement {
  const shown = useMemo(
    () => (isLetter(kind) ? payload : stringify(parse(payload), null, 2)),
    [kind, payload],
  );
  const title = isLetter(kind) ? 'Text' : 'Payload';
  return (
    <div>
      <Group justify="space-between" mb={4}>
        <Title order={3}>{title}</Title>
        <CopyButton value={payload}>
          {({ copied, copy }) => (
            <Button variant="subtle" size="compact-sm" onClick={copy}>
              {copied ? 'Copied' : 'Copy'}
            </Button>
          )}
        </CopyButton>
      </Group>
      <textarea className={classes.payload} aria-label={title} readOnly value={shown} />
    </div>
  );
}

function Details({ delivery }: { delivery: DeliveryDetails }): ReactElement {
  const { state, channel, recipient, summary, nextTryDate } = delivery;
  const client = useClient();
  const queryClient = useQueryClient();
  const body = { data: { filterCriteria: where.equals('id', idOf(delivery)) } };
  const sending = useMutation({
    mutationFn: () => client.call(commands.events.sendAgain, { body }),
    onSuccess: () => queryClient.invalidateQueries(),
  });

  return (
    <Stack gap="sm">
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <div className={classes.facts}>
          <Text size="sm" fw={600}>
            {summary} <StatusBadge {...STATES[state]} />
          </Text>
          <Text size="sm" mt={4}>
            {CHANNEL_LABELS[channel]} to {recipient}
            {state === 'RETRYING' && nextTryDate && ` · next try ${formatDateTime(nextTryDate)}`}
          </Text>
          <Text size="xs" c="dimmed">
            Created {formatDateTime(delivery.createDate)} · delivery ID {delivery.deliveryId}
          </Text>
        </div>
        <Button
          variant="default"
          flex="none"
          disabled={state === 'WAITING'}
          loading={sending.isPending}
          onClick={() => sending.mutate()}
        >
          Send again
        </Button>
      </Group>
      <Refused error={sending.error} />
      <Attempts attempts={delivery.attempts} />
      <Payload kind={delivery.kind} payload={delivery.payload} />
    </Stack>
  );
}

export function DeliveryDialog({ id, onClose }: { id: number; onClose: () => void }): ReactElement {
  const query = useDelivery(id);
  return (
    <Dialog
      title={query.data ? KIND_LABELS[query.data.kind] : 'Delivery'}
      size={720}
      onClose={onClose}
    >
      <Loaded query={query}>{(delivery) => <Details delivery={delivery} />}</Loaded>
    </Dialog>
  );
}
