import { Anchor, Button, Group, Table, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Pencil, Plus, Shapes, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { DEFAULT_QUOTE_TYPE, type QuoteType } from '../../../protocol/shapes/quote.ts';
import { formatCount } from '../../../ui/format.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Card } from '../../../ui/layout/Card.tsx';
import { MenuAction, MoreMenu } from '../../../ui/layout/MoreMenu.tsx';
import { Loaded, Message } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { StatusBadge } from '../../../ui/StatusBadge.tsx';
import { labelOfType, quoteTypesQuery } from '../queries.ts';
import { TypeDialog } from './TypeDialog.tsx';

interface TypesCardProps {
  /** The typed id of the type that is being edited, or `new`. */
  open: string | undefined;
  onOpen: (type: string | undefined) => void;
}

interface TypeRowProps {
  type: QuoteType;
  onEdit: () => void;
  onDelete: () => void;
}

function TypeRow({ type, onEdit, onDelete }: TypeRowProps): ReactElement {
  const logics = [type.formulaName, type.headerFormulaName, type.workflowFormulaName];
  return (
    <Table.Tr>
      <Table.Td>
        <Group gap={8}>
          <Anchor component="button" size="sm" fw={600} onClick={onEdit}>
            {labelOfType(type)}
          </Anchor>
          {type.uniqueName === DEFAULT_QUOTE_TYPE && <StatusBadge label="Default" tone="neutral" />}
        </Group>
      </Table.Td>
      {logics.map((name, index) => (
        <Table.Td key={index} visibleFrom="sm">
          {name ?? '–'}
        </Table.Td>
      ))}
      <Table.Td>{formatCount(type.configuration.validityDays, 'day')}</Table.Td>
      <Table.Td ta="right">
        <MoreMenu isQuiet label={`Actions for ${labelOfType(type)}`}>
          <MenuAction icon={Pencil} onClick={onEdit}>
            Edit
          </MenuAction>
          <MenuAction icon={Trash2} isDestructive onClick={onDelete}>
            Delete
          </MenuAction>
        </MoreMenu>
      </Table.Td>
    </Table.Tr>
  );
}

function DeleteTypeDialog({
  type,
  onClose,
}: {
  type: QuoteType;
  onClose: () => void;
}): ReactElement {
  const client = useClient();
  const body = { data: { typedId: type.typedId } };
  return (
    <ActionDialog
      title={`Delete ${labelOfType(type)}?`}
      actionLabel="Delete type"
      isDestructive
      action={() => client.call(commands.data.delete, { params: { type: 'QT' }, body })}
      onClose={onClose}
    >
      <Text size="sm">Its logics stay. A type that quotes have cannot be deleted.</Text>
    </ActionDialog>
  );
}

function Types({ types, open, onOpen }: TypesCardProps & { types: QuoteType[] }): ReactElement {
  const [toDelete, setToDelete] = useState<QuoteType | null>(null);
  const edited = types.find(({ typedId }) => typedId === open);
  return (
    <>
      {types.length === 0 ? (
        <Message icon={Shapes} title="No quote type yet">
          Until there is one, each product's own logic prices its line, and customers see no prices.
        </Message>
      ) : (
        <Table aria-label="Quote types">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Type</Table.Th>
              <Table.Th visibleFrom="sm">Line logic</Table.Th>
              <Table.Th visibleFrom="sm">Header logic</Table.Th>
              <Table.Th visibleFrom="sm">Workflow logic</Table.Th>
              <Table.Th>Valid for</Table.Th>
              <Table.Td />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {types.map((type) => (
              <TypeRow
                key={type.typedId}
                type={type}
                onEdit={() => onOpen(type.typedId)}
                onDelete={() => setToDelete(type)}
              />
            ))}
          </Table.Tbody>
        </Table>
      )}
      {(edited || open === 'new') && (
        <TypeDialog
          key={open}
          stored={edited}
          hasDefault={types.some(({ uniqueName }) => uniqueName === DEFAULT_QUOTE_TYPE)}
          onClose={() => onOpen(undefined)}
        />
      )}
      {toDelete && <DeleteTypeDialog type={toDelete} onClose={() => setToDelete(null)} />}
    </>
  );
}

export function TypesCard(props: TypesCardProps): ReactElement {
  const query = useQuery(quoteTypesQuery(useClient()));
  return (
    <Card
      title="Quote types"
      description="A type chooses a quote's logics, and what its customer sees."
      aside={
        <Button
          variant="default"
          flex="none"
          leftSection={<Plus size={15} />}
          onClick={() => props.onOpen('new')}
        >
          New type
        </Button>
      }
    >
      <Loaded query={query}>{(types) => <Types {...props} types={types} />}</Loaded>
    </Card>
  );
}
