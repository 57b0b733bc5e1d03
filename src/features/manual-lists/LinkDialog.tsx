import { Anchor, Select, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, fieldSetSchema, idOf, type ManualList } from '../../client/index.ts';
import { targetTypeOf } from '../../protocol/shapes/field-set.ts';
import type { Table } from '../../tables/table.ts';
import { formatCount } from '../../ui/format.ts';
import { headersQuery } from '../../ui/jobs/queries.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { calculatedTitles } from '../../ui/table/manual-columns.tsx';
import { useUpdateList } from './use-manual-list.ts';

interface LinkDialogProps {
  list: ManualList;
  table: Table;
  onClose: () => void;
}

const NONE = 'none';

export function LinkDialog({ list, table, onClose }: LinkDialogProps): ReactElement {
  const client = useClient();
  const update = useUpdateList(list);
  const query = useQuery(headersQuery(client, 'CFS', fieldSetSchema));
  const fieldSets = query.data?.filter(
    ({ configuration }) => targetTypeOf(configuration) === 'MPLI',
  );
  const [typedId, setTypedId] = useState(list.linkedCFStypedId);
  const chosen = fieldSets?.find((fieldSet) => fieldSet.typedId === typedId);
  const options = (fieldSets ?? []).map(({ typedId: value, label }) => ({ value, label }));

  async function link(): Promise<void> {
    await update({ linkedCFStypedId: typedId });
    if (chosen)
      await client.call(commands.manualLists.calculate, { params: { listId: idOf(list) } });
  }

  return (
    <ActionDialog
      title="Linked field set"
      actionLabel={chosen ? 'Link and calculate' : 'Save'}
      action={link}
      isReady={fieldSets !== undefined}
      onClose={onClose}
    >
      <Select
        label="Field set"
        description="It calculates some columns from the others, whenever an item changes."
        data-autofocus
        data={[{ value: NONE, label: 'None' }, ...options]}
        value={typedId ?? NONE}
        onChange={(value) => setTypedId(value === NONE ? null : value)}
      />
      {chosen && (
        <Text size="sm">
          This replaces {calculatedTitles(table, chosen)} on up to{' '}
          {formatCount(list.numberOfItems, 'item')}.
        </Text>
      )}
      {fieldSets?.length === 0 && (
        <Text size="sm" c="dimmed">
          No field set writes to a manual list yet. Set one up under{' '}
          <Anchor component={Link} to="/field-sets" inherit underline="always">
            Field sets
          </Anchor>
          .
        </Text>
      )}
      <Refused error={query.error} />
    </ActionDialog>
  );
}
