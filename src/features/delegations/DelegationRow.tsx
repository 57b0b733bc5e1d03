import { Group, Text } from '@mantine/core';
import { CalendarX, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type Delegation } from '../../client/index.ts';
import { formatDate } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { useClient, usePermission, useSession } from '../../ui/session.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { NoteField } from './NoteField.tsx';
import classes from './delegations.module.css';

interface DialogProps {
  delegation: Delegation;
  onClose: () => void;
}

function statusOf({ status }: Delegation): Status {
  if (status === 'ACTIVATED') return { label: 'Active', tone: 'good' };
  return status === 'ENDDATED'
    ? { label: 'Ended', tone: 'neutral' }
    : { label: 'Planned', tone: 'accent' };
}

function NoteDialog({ delegation, onClose }: DialogProps): ReactElement {
  const client = useClient();
  const [note, setNote] = useState(delegation.note ?? '');
  const body = { data: { typedId: delegation.typedId, note } };
  return (
    <ActionDialog
      title="Edit the note"
      actionLabel="Save"
      action={() => client.call(commands.delegations.update, { body })}
      onClose={onClose}
    >
      <NoteField value={note} onChange={setNote} />
    </ActionDialog>
  );
}

/** One that has begun is ended and kept. One that has not is deleted. */
function StopDialog({ delegation, onClose }: DialogProps): ReactElement {
  const client = useClient();
  const { typedId, status, sourceUser, targetUser } = delegation;
  const isActive = status === 'ACTIVATED';
  const command = isActive ? commands.delegations.end : commands.delegations.delete;
  return (
    <ActionDialog
      title={isActive ? 'End this delegation now?' : 'Delete this delegation?'}
      actionLabel={isActive ? 'End now' : 'Delete'}
      action={() => client.call(command, { body: { data: { typedId } } })}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        {isActive
          ? `${targetUser} can then no longer decide for ${sourceUser}. Decisions already given stand.`
          : `${targetUser} will not stand in for ${sourceUser}.`}
      </Text>
    </ActionDialog>
  );
}

export function DelegationRow({ delegation }: { delegation: Delegation }): ReactElement {
  const { sourceUser, targetUser, startDate, endDate, note, status } = delegation;
  const isOwn = idOf(useSession().user) === delegation.sourceUserId;
  const mayChange = usePermission('workflows.administer') || isOwn;
  const [dialog, setDialog] = useState<'note' | 'stop' | null>(null);
  const dialogProps = { delegation, onClose: () => setDialog(null) };
  const isActive = status === 'ACTIVATED';
  const title = `${targetUser} for ${sourceUser}`;

  return (
    <div className={classes.row}>
      <div>
        <Text size="sm" fw={600}>
          {title}
        </Text>
        <Text size="xs" c="dimmed">
          {formatDate(startDate)}
          {endDate !== startDate && ` through ${formatDate(endDate)}`}
        </Text>
        {note && <Text size="sm">{note}</Text>}
      </div>
      <Group gap="xs" wrap="nowrap" flex="none">
        <StatusBadge {...statusOf(delegation)} />
        {mayChange && status !== 'ENDDATED' && (
          <MoreMenu label={`Actions for ${title}`} isQuiet>
            <MenuAction icon={Pencil} onClick={() => setDialog('note')}>
              Edit the note
            </MenuAction>
            <MenuAction
              icon={isActive ? CalendarX : Trash2}
              isDestructive
              onClick={() => setDialog('stop')}
            >
              {isActive ? 'End now' : 'Delete'}
            </MenuAction>
          </MoreMenu>
        )}
      </Group>
      {dialog === 'note' && <NoteDialog {...dialogProps} />}
      {dialog === 'stop' && <StopDialog {...dialogProps} />}
    </div>
  );
}
