import {
  Checkbox,
  PasswordInput,
  SegmentedControl,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
} from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactElement } from 'react';
import { commands } from '../../client/index.ts';
import {
  CHANNELS,
  EVENT_TYPES,
  type Channel,
  type EventTarget,
  type OutboxStatus,
} from '../../protocol/shapes/events.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';
import { obstaclesOf } from './obstacles.ts';
import { CHANNEL_LABELS, EVENT_GROUPS, groupOf, KIND_LABELS } from './words.ts';

/** So that no host is called forbidden while it is half typed. */
const TYPING_PAUSE_MS = 600;

function EventChoice(props: {
  value: string[];
  onChange: (types: string[]) => void;
}): ReactElement {
  return (
    <Checkbox.Group label="Events" {...props}>
      <SimpleGrid cols={{ base: 1, xs: 2 }} mt={6}>
        {EVENT_GROUPS.map((group) => (
          <Stack key={group} gap={6}>
            <Text size="xs" c="dimmed" fw={600}>
              {group}
            </Text>
            {EVENT_TYPES.filter((type) => groupOf(type) === group).map((type) => (
              <Checkbox key={type} value={type} label={KIND_LABELS[type]} />
            ))}
          </Stack>
        ))}
      </SimpleGrid>
    </Checkbox.Group>
  );
}

interface SecretFieldProps {
  hasSecret: boolean;
  /** Empty keeps the secret that is set, and null removes it. */
  value: string | null;
  onChange: (value: string | null) => void;
}

function SecretField({ hasSecret, value, onChange }: SecretFieldProps): ReactElement {
  return (
    <>
      <PasswordInput
        label="Secret"
        description="With one, each request is signed. It is never shown again."
        placeholder={hasSecret && value !== null ? 'Leave empty to keep the one that is set' : ''}
        autoComplete="new-password"
        disabled={value === null}
        value={value ?? ''}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
      {hasSecret && (
        <Checkbox
          label="Remove the secret"
          checked={value === null}
          onChange={(event) => onChange(event.currentTarget.checked ? null : '')}
        />
      )}
    </>
  );
}

interface TargetDialogProps {
  /** With none, it adds one. */
  target?: EventTarget;
  status: OutboxStatus;
  onClose: () => void;
}

export function TargetDialog({ status, onClose, ...props }: TargetDialogProps): ReactElement {
  const client = useClient();
  // As it was opened, so that a colleague's change meanwhile is a conflict.
  const [target] = useState(props.target);
  const [label, setLabel] = useState(target?.label ?? '');
  const [channel, setChannel] = useState<Channel>(target?.channel ?? 'WEBHOOK');
  const [address, setAddress] = useState(target?.address ?? '');
  const [secret, setSecret] = useState<string | null>('');
  const [eventTypes, setEventTypes] = useState<string[]>(target?.eventTypes ?? []);
  const [typedAddress] = useDebouncedValue(address.trim(), TYPING_PAUSE_MS);
  const isWebhook = channel === 'WEBHOOK';

  function save(): Promise<unknown> {
    const data = {
      ...(target && { typedId: target.typedId, version: target.version }),
      ...(isWebhook && secret !== '' && { secret }),
      label,
      channel,
      address: address.trim(),
      eventTypes: EVENT_TYPES.filter((type) => eventTypes.includes(type)),
    };
    return client.call(commands.events.saveTarget, { body: { data } });
  }

  return (
    <ActionDialog
      title={target ? `Edit ${target.label}` : 'New target'}
      actionLabel={target ? 'Save' : 'Add'}
      size={520}
      isReady={label.trim() !== '' && address.trim() !== '' && eventTypes.length > 0}
      action={save}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        data-autofocus
        value={label}
        onChange={(event) => setLabel(event.currentTarget.value)}
      />
      {!target && (
        <SegmentedControl
          aria-label="Send by"
          data={CHANNELS.map((value) => ({ value, label: CHANNEL_LABELS[value] }))}
          value={channel}
          onChange={setChannel}
        />
      )}
      <div>
        <TextInput
          label={isWebhook ? 'URL' : 'Email address'}
          placeholder={isWebhook ? 'https://erp.example.com/prices' : 'prices@example.com'}
          value={address}
          onChange={(event) => setAddress(event.currentTarget.value)}
        />
        <AlertNotes notes={obstaclesOf({ channel, address: typedAddress }, status)} />
      </div>
      {isWebhook && (
        <SecretField hasSecret={target?.hasSecret ?? false} value={secret} onChange={setSecret} />
      )}
      <EventChoice value={eventTypes} onChange={setEventTypes} />
    </ActionDialog>
  );
}
