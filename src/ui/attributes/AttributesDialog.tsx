import { Anchor, Button, Group, Table, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Eraser, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, where, type AttributeMeta } from '../../client/index.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Field } from '../../tables/table.ts';
import { formatCount } from '../format.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { Dialog } from '../layout/Dialog.tsx';
import { MenuAction, MoreMenu } from '../layout/MoreMenu.tsx';
import { Loaded } from '../layout/states.tsx';
import { useClient } from '../session.ts';
import { describeKind } from './attribute-kinds.ts';
import { hasOwnType, metasQuery, type AttributeSet } from './attribute-set.ts';
import { AttributeForm } from './AttributeForm.tsx';

type Task = { kind: 'edit'; field: Field | null } | { kind: 'clear' | 'remove'; field: Field };

interface ClearDialogProps {
  set: AttributeSet;
  field: Field;
  /** Given when the attribute goes as well. */
  meta?: AttributeMeta;
  onClose: () => void;
}

function ClearDialog({ set, field, meta, onClose }: ClearDialogProps): ReactElement {
  const client = useClient();
  const { table } = set;
  const { data: count } = useQuery({
    queryKey: ['filled rows', table.address, field.name],
    queryFn: async ({ signal }) =>
      (
        await rowCommands(client, table.address).fetch(
          { data: where.notNull(field.name), endRow: 1 },
          signal,
        )
      ).totalRows,
    gcTime: 0,
  });

  async function run(): Promise<void> {
    await set.clear?.(field.name);
    if (!meta) return;
    const body = { data: { typedId: meta.typedId } };
    await client.call(commands.data.delete, { params: { type: set.metaTypeCode }, body });
  }

  const verb = meta ? 'Delete' : 'Clear';
  return (
    <ActionDialog
      title={`${verb} ${field.title}?`}
      actionLabel={verb}
      action={run}
      isReady={count !== undefined}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        {count === 0
          ? 'It holds no value.'
          : `Its value is removed from ${count ? formatCount(count, table.noun) : 'every row'}.`}{' '}
        This cannot be undone.
      </Text>
    </ActionDialog>
  );
}

function AttributeRow({
  set,
  field,
  onTask,
}: {
  set: AttributeSet;
  field: Field;
  onTask: (task: Task) => void;
}): ReactElement {
  const isKey = set.table.businessKey.includes(field.name);
  const rules = isKey ? ['Key'] : [field.required && 'Required', field.readOnly && 'Imports only'];
  return (
    <Table.Tr h={35}>
      <Table.Td>
        <Anchor
          component="button"
          type="button"
          size="sm"
          fw={500}
          ta="left"
          onClick={() => onTask({ kind: 'edit', field })}
        >
          {field.title}
        </Anchor>
      </Table.Td>
      <Table.Td c="dimmed">{field.label ?? field.name}</Table.Td>
      <Table.Td>{describeKind(field.type, field.formatType)}</Table.Td>
      <Table.Td>{rules.filter(Boolean).join(', ')}</Table.Td>
      <Table.Td py={4} w={44} px={6}>
        {set.clear && !isKey && !field.required && (
          <MoreMenu label={`Actions on ${field.title}`} isQuiet>
            <MenuAction icon={Eraser} onClick={() => onTask({ kind: 'clear', field })}>
              Clear its values
            </MenuAction>
            {hasOwnType(field) && (
              <MenuAction
                icon={Trash2}
                isDestructive
                onClick={() => onTask({ kind: 'remove', field })}
              >
                Delete attribute
              </MenuAction>
            )}
          </MoreMenu>
        )}
      </Table.Td>
    </Table.Tr>
  );
}

/** The names, types and formats of a table's columns. */
export function AttributesDialog({
  set,
  onClose,
}: {
  set: AttributeSet;
  onClose: () => void;
}): ReactElement {
  const { fields, title } = set.table;
  const metas = useQuery(metasQuery(useClient(), set));
  const [task, setTask] = useState<Task | null>(null);
  const spareCount = fields.filter((field) => field.isSpare).length;

  if (task) {
    const meta = metas.data?.find(({ fieldName }) => fieldName === task.field?.name);
    const shared = { set, onClose: () => setTask(null) };
    if (task.kind === 'edit') return <AttributeForm {...shared} field={task.field} meta={meta} />;
    return (
      <ClearDialog
        {...shared}
        field={task.field}
        meta={task.kind === 'remove' ? meta : undefined}
      />
    );
  }

  return (
    <Dialog title={`Attributes of ${title}`} size={720} onClose={onClose}>
      <Loaded query={metas}>
        {() => (
          <Table.ScrollContainer minWidth={520} type="native">
            <Table horizontalSpacing={8}>
              <Table.Thead>
                <Table.Tr>
                  <Table.Th>Name</Table.Th>
                  <Table.Th>In logics</Table.Th>
                  <Table.Th>Type</Table.Th>
                  <Table.Th colSpan={2}>Rules</Table.Th>
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {fields
                  .filter((field) => !field.isSpare && !field.isCalculated)
                  .map((field) => (
                    <AttributeRow key={field.name} set={set} field={field} onTask={setTask} />
                  ))}
              </Table.Tbody>
            </Table>
          </Table.ScrollContainer>
        )}
      </Loaded>
      <Group justify="space-between" mt="sm">
        <Text size="sm" c="dimmed">
          {!set.openPrefix && `There is room for ${spareCount === 0 ? 'no' : spareCount} more.`}
        </Text>
        <Button
          leftSection={<Plus size={15} />}
          disabled={spareCount === 0 && !set.openPrefix}
          onClick={() => setTask({ kind: 'edit', field: null })}
        >
          New attribute
        </Button>
      </Group>
    </Dialog>
  );
}
