import { Button } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { CalendarRange, Copy, Link2, Plus, RefreshCw, Tags, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import {
  commands,
  idOf,
  type Criteria,
  type FieldSet,
  type ManualList,
} from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import type { Table } from '../../tables/table.ts';
import { AttributesDialog } from '../../ui/attributes/AttributesDialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { AddProductsDialog } from '../../ui/lists/AddProductsDialog.tsx';
import { notifyDone, notifyFailure } from '../../ui/notify.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { LinkDialog } from './LinkDialog.tsx';
import { CopyDialog, DeleteDialog, SettingsDialog } from './list-dialogs.tsx';
import { useUpdateList } from './use-manual-list.ts';

interface ListActionsProps {
  list: ManualList;
  hasOtherVersions: boolean;
  table: Table;
  fieldSet: FieldSet | null;
}

type DialogName = 'add' | 'attributes' | 'link' | 'settings' | 'copy' | 'delete';

const { manualLists } = commands;

function OpenDialog(
  props: ListActionsProps & { name: DialogName; onClose: () => void },
): ReactElement {
  const { name, list, table, onClose } = props;
  const client = useClient();
  const listId = idOf(list);

  async function add(filterCriteria: Criteria): Promise<void> {
    const count = await client.call(manualLists.addItems, {
      params: { listId, option: 'recalculate' },
      body: { data: { filterCriteria } },
    });
    if (typeof count !== 'number') return;
    notifyDone(
      count > 0 ? `You added ${formatCount(count, 'product')}.` : 'The list has them all.',
    );
  }

  const attributes = {
    table,
    metaTypeCode: 'MPLAM',
    owner: { pricelistId: listId },
    clear: (fieldName: string) =>
      client.call(manualLists.resetColumn, { params: { listId, fieldName } }),
  } as const;

  switch (name) {
    case 'add':
      return <AddProductsDialog listLabel={table.title} add={add} onClose={onClose} />;
    case 'attributes':
      return <AttributesDialog set={attributes} onClose={onClose} />;
    case 'link':
      return <LinkDialog {...props} />;
    case 'settings':
      return <SettingsDialog {...props} />;
    case 'copy':
      return <CopyDialog {...props} />;
    case 'delete':
      return <DeleteDialog {...props} />;
  }
}

export function ListActions(props: ListActionsProps): ReactElement {
  const { list, fieldSet } = props;
  const client = useClient();
  const queryClient = useQueryClient();
  const update = useUpdateList(list);
  const seesProducts = usePermission('products.view');
  const [dialog, setDialog] = useState<DialogName | null>(null);

  const afterwards = { onError: notifyFailure, onSettled: () => queryClient.invalidateQueries() };
  const activating = useMutation({ mutationFn: () => update({ status: 'ACTIVE' }), ...afterwards });
  const calculating = useMutation({
    mutationFn: () => client.call(manualLists.calculate, { params: { listId: idOf(list) } }),
    ...afterwards,
  });

  return (
    <>
      {seesProducts && (
        <Button variant="default" leftSection={<Plus size={15} />} onClick={() => setDialog('add')}>
          Add products
        </Button>
      )}
      {fieldSet && (
        <Button
          variant="default"
          leftSection={<RefreshCw size={15} />}
          loading={calculating.isPending || isCalculating(fieldSet)}
          onClick={() => calculating.mutate()}
        >
          Recalculate
        </Button>
      )}
      {list.status === 'INACTIVE' && (
        <Button loading={activating.isPending} onClick={() => activating.mutate()}>
          Activate
        </Button>
      )}
      <MoreMenu label="Actions on the list">
        <MenuAction icon={CalendarRange} onClick={() => setDialog('settings')}>
          Name and validity
        </MenuAction>
        <MenuAction icon={Tags} onClick={() => setDialog('attributes')}>
          Attributes
        </MenuAction>
        <MenuAction icon={Link2} onClick={() => setDialog('link')}>
          Linked field set
        </MenuAction>
        <MenuAction icon={Copy} onClick={() => setDialog('copy')}>
          New version or copy
        </MenuAction>
        <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
          Delete list
        </MenuAction>
      </MoreMenu>
      {dialog && <OpenDialog {...props} name={dialog} onClose={() => setDialog(null)} />}
    </>
  );
}
