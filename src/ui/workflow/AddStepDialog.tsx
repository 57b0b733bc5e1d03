import { NumberInput, Select, TagsInput, Text, Textarea, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, type Workflow } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { freeName } from '../../protocol/names.ts';
import { isPendingStep } from '../../protocol/shapes/workflow.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { notifyDone } from '../notify.ts';
import type { Party } from '../people/find-people.ts';
import { PartyPicker } from '../people/PartyPicker.tsx';
import { useClient } from '../session.ts';

export type AddedRole = 'approver' | 'watcher';

interface AddStepDialogProps {
  workflow: Workflow;
  currentStepId: string;
  adds: AddedRole;
  onClose: () => void;
}

export function AddStepDialog(props: AddStepDialogProps): ReactElement {
  const { workflow, currentStepId, adds, onClose } = props;
  const client = useClient();
  const isWatcher = adds === 'watcher';
  const [parties, setParties] = useState<Party[]>([]);
  const [emails, setEmails] = useState<string[]>([]);
  const [afterId, setAfterId] = useState<string | null>(currentStepId);
  const [name, setName] = useState('');
  const [minApprovals, setMinApprovals] = useState<number | string>(1);
  const [reason, setReason] = useState('');

  const stepNames = workflow.steps.map(({ uniqueName }) => uniqueName);
  const fallbackName = freeName(isWatcher ? 'For information' : 'Further approval', stepNames, ' ');
  const hasSeveralApprovers =
    !isWatcher && (parties.length > 1 || parties.some(({ kind }) => kind === 'group'));

  async function add(): Promise<void> {
    const namesOf = (kind: Party['kind']): string[] =>
      parties.filter((party) => party.kind === kind).map((party) => party.name);
    const step = {
      uniqueName: name.trim() || fallbackName,
      reason,
      userLoginNames: namesOf('user'),
      userGroupNames: namesOf('group'),
      ...(isWatcher ? { emails } : { minApprovalsNeeded: hasSeveralApprovers ? minApprovals : 1 }),
    };
    await client.call(isWatcher ? commands.workflows.addWatcher : commands.workflows.addApprover, {
      params: { stepId: currentStepId },
      body: { data: { addStepCurrentStepId: afterId, addStepStepInstance: step } },
    });
    notifyDone(`The step “${step.uniqueName}” was added.`);
  }

  return (
    <ActionDialog
      title={isWatcher ? 'Add a watcher' : 'Add an approver'}
      actionLabel={`Add ${adds}`}
      action={add}
      isReady={parties.length + emails.length > 0 && minApprovals !== ''}
      onClose={onClose}
    >
      <PartyPicker
        label={isWatcher ? 'Watchers' : 'Approvers'}
        value={parties}
        onChange={setParties}
      />
      {isWatcher && (
        <TagsInput
          label="Email addresses"
          description="For people who have no account."
          splitChars={[',', ';', ' ']}
          value={emails}
          onChange={setEmails}
        />
      )}
      {hasSeveralApprovers && (
        <NumberInput
          label="Approvals needed"
          min={1}
          allowDecimal={false}
          allowNegative={false}
          hideControls
          value={minApprovals}
          onChange={setMinApprovals}
        />
      )}
      <Select
        label="After the step"
        data={workflow.steps
          .filter(isPendingStep)
          .map(({ id, uniqueName }) => ({ value: id, label: uniqueName }))}
        value={afterId}
        onChange={setAfterId}
      />
      <TextInput
        label="Name of the new step"
        placeholder={fallbackName}
        maxLength={Limits.keyLength}
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <Textarea
        label="Reason"
        rows={2}
        maxLength={Limits.textLength}
        value={reason}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
      <Text size="sm" c="dimmed">
        Once it is added, a step cannot be changed or removed.
      </Text>
    </ActionDialog>
  );
}
