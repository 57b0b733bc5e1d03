import { Checkbox, Select, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, type RequestType } from '../../../client/index.ts';
import { toIdentifier } from '../../../protocol/names.ts';
import { sourceAddressOf } from '../../../tables/sandbox.ts';
import { keyOf } from '../../../tables/table.ts';
import { NameInput } from '../../../ui/inputs/NameInput.tsx';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../../ui/session.ts';
import { titleOf } from '../../../ui/versions/versions.ts';
import type { SourceChoice } from './use-source-choices.ts';
import { useWorkflowLogics } from './use-workflow-logics.ts';

function LogicField(props: {
  value: string | null;
  onChange: (name: string | null) => void;
}): ReactElement {
  const { value, onChange } = props;
  const logics = useWorkflowLogics();
  const shared = { label: 'Workflow logic', placeholder: 'The usual one for change requests' };
  if (!logics) {
    return (
      <TextInput
        {...shared}
        value={value ?? ''}
        onChange={(event) => onChange(event.currentTarget.value || null)}
      />
    );
  }
  const data = logics.map((logic) => ({ value: logic.uniqueName, label: titleOf(logic) }));
  const clearButtonProps = { 'aria-label': 'Use the usual workflow logic' };
  return <Select {...shared} {...{ data, value, onChange, clearButtonProps }} clearable />;
}

function grouped(
  choices: readonly SourceChoice[],
): { group: string; items: { value: string; label: string }[] }[] {
  return [...new Set(choices.map(({ group }) => group))].map((group) => ({
    group,
    items: choices
      .filter((choice) => choice.group === group)
      .map(({ address, title }) => ({ value: keyOf(address), label: title })),
  }));
}

interface TypeDialogProps {
  /** Absent for a new one. */
  type?: RequestType;
  choices: readonly SourceChoice[];
  onClose: () => void;
}

export function TypeDialog({ type, choices, onClose }: TypeDialogProps): ReactElement {
  const client = useClient();
  const [settings, setSettings] = useState({
    label: type ? titleOf(type) : '',
    workflowFormulaName: type?.workflowFormulaName ?? null,
    appliesUnapproved: type?.appliesUnapproved ?? false,
  });
  const [source, setSource] = useState(type ? sourceAddressOf(type) : null);

  function save(): Promise<unknown> {
    if (type) {
      const { typedId, version } = type;
      const body = { data: { ...settings, typedId }, oldValues: { typedId, version } };
      return client.call(commands.requestTypes.update, { body });
    }
    const uniqueName = toIdentifier(settings.label);
    const data = {
      ...settings,
      uniqueName,
      sourceTypeCode: source?.typeCode,
      sourceTable: source?.part,
    };
    return client.call(commands.requestTypes.add, { body: { data } });
  }

  return (
    <ActionDialog
      title={type ? 'Request type' : 'New request type'}
      actionLabel={type ? 'Save' : 'Create type'}
      action={save}
      isReady={source !== null}
      onClose={onClose}
    >
      <NameInput value={settings.label} onChange={(label) => setSettings({ ...settings, label })} />
      <Select
        label="Table"
        description="Whoever may read it and has the change request role can propose changes."
        required
        searchable
        disabled={type !== undefined}
        data={grouped(choices)}
        value={source && keyOf(source)}
        onChange={(key) =>
          setSource(choices.find(({ address }) => keyOf(address) === key)?.address ?? null)
        }
      />
      <LogicField
        value={settings.workflowFormulaName}
        onChange={(workflowFormulaName) => setSettings({ ...settings, workflowFormulaName })}
      />
      <Checkbox
        label="Apply anyone's request if no approval step applies"
        description="Otherwise such a request is accepted only from someone who may edit the table."
        checked={settings.appliesUnapproved}
        onChange={() =>
          setSettings({ ...settings, appliesUnapproved: !settings.appliesUnapproved })
        }
      />
    </ActionDialog>
  );
}
