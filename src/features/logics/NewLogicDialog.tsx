import { Select } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { today } from '../../protocol/dates.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';
import { NamingFields } from '../../ui/versions/NamingFields.tsx';
import { newElement } from './elements/elements.ts';
import { linkTo, POST_STEP, WORKFLOW_LOGICS, type Kind } from './stores.ts';

const WORKFLOW_NOTE = {
  message:
    'It starts inactive, because without steps it would approve everything. Make it active in its settings when it is ready.',
  isSevere: false,
};

export function NewLogicDialog({
  kinds,
  onClose,
}: {
  kinds: readonly Kind[];
  onClose: () => void;
}): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const [kind, setKind] = useState(kinds[0]);
  const [naming, setNaming] = useState({ label: '', uniqueName: '', validAfter: today() });
  const isWorkflow = kind?.store === WORKFLOW_LOGICS && kind !== POST_STEP;

  async function create(): Promise<void> {
    if (!kind?.start) return;
    const { fields, elementName } = kind.start;
    const status = isWorkflow ? 'INACTIVE' : 'ACTIVE';
    const data = { ...fields, ...naming, status, elements: [newElement(elementName)] };
    await navigate(linkTo(await client.call(kind.store.commands.add, { body: { data } })));
  }

  return (
    <ActionDialog title="New logic" actionLabel="Create logic" action={create} onClose={onClose}>
      <NamingFields naming={naming} onChange={setNaming} derivesName />
      <Select
        label="Kind"
        data={kinds.map(({ name }) => name)}
        value={kind?.name}
        onChange={(chosen) => setKind(kinds.find(({ name }) => name === chosen))}
      />
      {isWorkflow && <AlertNotes notes={[WORKFLOW_NOTE]} />}
    </ActionDialog>
  );
}
