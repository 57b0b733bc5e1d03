import { SimpleGrid } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, idOf } from '../../client/index.ts';
import { daysAfter, toCalendarDate, today } from '../../protocol/dates.ts';
import { displayName } from '../../protocol/shapes/session.ts';
import { ValueInput } from '../../ui/inputs/ValueInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import type { UserChoice } from '../../ui/people/find-people.ts';
import { UserSelect } from '../../ui/people/UserSelect.tsx';
import { usePermission, useSession } from '../../ui/session.ts';
import { NoteField } from './NoteField.tsx';

const USUAL_DAYS = 7;

export function NewDelegationDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { client, user } = useSession();
  const isAdmin = usePermission('workflows.administer');
  const [source, setSource] = useState<UserChoice | null>({
    value: String(idOf(user)),
    label: displayName(user),
    loginName: user.loginName,
  });
  const [target, setTarget] = useState<UserChoice | null>(null);
  const [startDate, setStartDate] = useState<string | null>(today());
  const [endDate, setEndDate] = useState<string | null>(daysAfter(today(), USUAL_DAYS - 1));
  const [note, setNote] = useState('');

  async function add(): Promise<void> {
    if (!source || !target || !startDate || !endDate) return;
    const data = {
      sourceUserId: source.value,
      sourceUser: source.loginName,
      targetUserId: target.value,
      targetUser: target.loginName,
      startDate,
      endDate,
      note,
    };
    await client.call(commands.delegations.checkDates, { body: { data } });
    await client.call(commands.delegations.add, { body: { data } });
    notifyDone(`The delegation to ${target.label} was added.`);
  }

  return (
    <ActionDialog
      title="New delegation"
      actionLabel="Delegate"
      action={add}
      isReady={Boolean(source && target && startDate && endDate)}
      onClose={onClose}
    >
      {isAdmin && <UserSelect label="Who is away" value={source} onChange={setSource} />}
      <UserSelect label="Who stands in" value={target} onChange={setTarget} />
      <SimpleGrid cols={2} spacing="sm">
        <ValueInput
          label="First day"
          field={{ type: 'date' }}
          value={startDate}
          onChange={(date) => setStartDate(toCalendarDate(date))}
        />
        <ValueInput
          label="Last day"
          field={{ type: 'date' }}
          value={endDate}
          onChange={(date) => setEndDate(toCalendarDate(date))}
        />
      </SimpleGrid>
      <NoteField value={note} onChange={setNote} />
    </ActionDialog>
  );
}
