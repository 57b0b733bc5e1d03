import { Button, Table, Text, VisuallyHidden } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { FilePen, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, type RequestType } from '../../../client/index.ts';
import { OBJECT_TYPES } from '../../../protocol/object-types.ts';
import { hasPermission } from '../../../protocol/permissions.ts';
import { requestTypesQuery } from '../../../ui/change-requests/queries.ts';
import { formatCount } from '../../../ui/format.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Card } from '../../../ui/layout/Card.tsx';
import { MenuAction, MoreMenu } from '../../../ui/layout/MoreMenu.tsx';
import { Page } from '../../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../../ui/layout/states.tsx';
import { useClient, useSession } from '../../../ui/session.ts';
import { titleOf } from '../../../ui/versions/versions.ts';
import { PARENT_LINK } from '../parent-link.tsx';
import { TypeDialog } from './TypeDialog.tsx';
import { useSourceChoices, type SourceChoice } from './use-source-choices.ts';
import { useWorkflowLogics } from './use-workflow-logics.ts';

function DeleteDialog({ type, onClose }: { type: RequestType; onClose: () => void }): ReactElement {
  const client = useClient();
  const body = { data: { typedId: type.typedId } };
  return (
    <ActionDialog
      title={`Delete ${titleOf(type)}?`}
      actionLabel="Delete type"
      action={() => client.call(commands.requestTypes.delete, { body })}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        No more requests of this type can be made. Those that were applied stay.
      </Text>
    </ActionDialog>
  );
}

function TypeRow({
  type,
  choices,
}: {
  type: RequestType;
  choices: readonly SourceChoice[];
}): ReactElement {
  const { sourceTypeCode, sourceTable, workflowFormulaName } = type;
  const { roleNames } = useSession().user;
  const [dialog, setDialog] = useState<'edit' | 'delete' | null>(null);
  const shared = { type, onClose: () => setDialog(null) };
  const logic = useWorkflowLogics()?.find(({ uniqueName }) => uniqueName === workflowFormulaName);
  const source = choices.find(
    ({ address }) => address.typeCode === sourceTypeCode && (address.part ?? null) === sourceTable,
  );
  const needed = sourceTypeCode && OBJECT_TYPES[sourceTypeCode].edit;
  const canManage = needed && hasPermission(roleNames, needed);

  return (
    <Table.Tr>
      <Table.Td fw={600}>{titleOf(type)}</Table.Td>
      <Table.Td>{source?.title ?? (canManage ? '–' : 'One that you may not edit')}</Table.Td>
      <Table.Td visibleFrom="sm">
        {logic ? titleOf(logic) : (workflowFormulaName ?? 'The usual one')}
      </Table.Td>
      <Table.Td visibleFrom="sm">
        {type.appliesUnapproved ? 'Applied for anyone' : 'Applied only for its editors'}
      </Table.Td>
      <Table.Td w={56}>
        {canManage && (
          <MoreMenu label={`Actions on ${titleOf(type)}`} isQuiet>
            <MenuAction icon={Pencil} onClick={() => setDialog('edit')}>
              Edit
            </MenuAction>
            <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
              Delete
            </MenuAction>
          </MoreMenu>
        )}
        {dialog === 'edit' && <TypeDialog {...shared} choices={choices} />}
        {dialog === 'delete' && <DeleteDialog {...shared} />}
      </Table.Td>
    </Table.Tr>
  );
}

function Types({
  types,
  choices,
}: {
  types: readonly RequestType[];
  choices: readonly SourceChoice[];
}): ReactElement {
  if (types.length === 0) {
    return (
      <Message icon={FilePen} title="No request types yet">
        Until a table has one, only those who may edit it can change it.
      </Message>
    );
  }
  return (
    <Card title={formatCount(types.length, 'type')}>
      <Table aria-label="Request types">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Name</Table.Th>
            <Table.Th>Table</Table.Th>
            <Table.Th visibleFrom="sm">Workflow logic</Table.Th>
            <Table.Th visibleFrom="sm">With no approval step</Table.Th>
            <Table.Th>
              <VisuallyHidden>Actions</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {types.map((type) => (
            <TypeRow key={type.typedId} type={type} choices={choices} />
          ))}
        </Table.Tbody>
      </Table>
    </Card>
  );
}

export function TypesPage(): ReactElement {
  const query = useQuery(requestTypesQuery(useClient()));
  const choices = useSourceChoices();
  const [isCreating, setIsCreating] = useState(false);
  return (
    <Page
      title="Request types"
      parent={PARENT_LINK}
      description="Each opens one table to change requests, and says who approves them."
      actions={
        <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
          New request type
        </Button>
      }
    >
      <Loaded query={query}>{(types) => <Types types={types} choices={choices} />}</Loaded>
      {isCreating && <TypeDialog choices={choices} onClose={() => setIsCreating(false)} />}
    </Page>
  );
}
