import { Button, Group } from '@mantine/core';
import { ScrollText } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { PRICE_LISTS, priceListSchema, type PriceList } from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { formatCount } from '../../ui/format.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Message } from '../../ui/layout/states.tsx';
import { DeleteListDialog } from '../../ui/lists/DeleteListDialog.tsx';
import { ListLink } from '../../ui/lists/ListLink.tsx';
import { ListLoader } from '../../ui/lists/ListLoader.tsx';
import { ListWorkspace } from '../../ui/lists/ListWorkspace.tsx';
import type { ListViewProps, OpenList } from '../../ui/lists/open-list.ts';
import { SettingsDialog } from '../../ui/lists/setup/SettingsDialog.tsx';
import { useListItems } from '../../ui/lists/use-list-items.ts';
import { DenialNotice } from '../../ui/workflow/DenialNotice.tsx';
import { AddDialog } from './AddDialog.tsx';
import { ApprovalDialog, RevokeDialog, SubmitDialog } from './approval.tsx';
import { PARENT_LINK } from './parent-link.tsx';
import { PriceListActions, type PriceListDialog } from './PriceListActions.tsx';
import { validityOf } from './states.ts';
import { StatusBadges } from './StatusBadges.tsx';

function Description({ header }: { header: PriceList }): ReactElement {
  const { description, numberOfItems, previousPricelistId, writeOnlyChangedItems } = header;
  const items = formatCount(numberOfItems, writeOnlyChangedItems ? 'changed item' : 'item');
  return (
    <Group gap="2px 8px">
      <StatusBadges list={header} />
      <span>
        {validityOf(header)} · {items}
        {previousPricelistId !== null && (
          <>
            {' · Revises '}
            <ListLink typedId={`${previousPricelistId}.PL`} />
          </>
        )}
        {description && ` · ${description}`}
      </span>
    </Group>
  );
}

function Workspace({
  list,
  ...viewProps
}: ListViewProps & { list: OpenList<PriceList> }): ReactElement {
  const { header } = list;
  const items = useListItems({ list, ...viewProps });
  const { grid } = items;
  const [dialog, setDialog] = useState<PriceListDialog | null>(null);
  const shared = { list, onClose: () => setDialog(null) };

  const noItems = (
    <Message
      icon={ScrollText}
      title={header.writeOnlyChangedItems ? 'No price has changed' : 'This list has no items'}
      action={grid.canEdit && <Button onClick={() => setDialog('add')}>Choose products</Button>}
    >
      Each product that you add is priced by the list's logic.
    </Message>
  );

  return (
    <Page
      title={header.label}
      parent={PARENT_LINK}
      description={<Description header={header} />}
      actions={<PriceListActions list={list} grid={grid} onDialog={setDialog} />}
      fills
    >
      {itemState(header) === 'denied' && <DenialNotice subject={header} noun="list" />}
      <ListWorkspace items={items} empty={noItems} />
      {dialog === 'add' && <AddDialog {...shared} />}
      {dialog === 'submit' && (
        <SubmitDialog {...shared} unsavedCount={grid.edits.summary.unsaved.length} />
      )}
      {dialog === 'approval' && <ApprovalDialog {...shared} />}
      {dialog === 'revoke' && <RevokeDialog {...shared} />}
      {dialog === 'settings' && (
        <SettingsDialog {...shared} type={PRICE_LISTS} list={header} note="Manual prices stay." />
      )}
      {dialog === 'delete' && <DeleteListDialog {...shared} />}
    </Page>
  );
}

export function PriceListPage({
  listId,
  ...viewProps
}: ListViewProps & { listId: number }): ReactElement {
  return (
    <ListLoader
      type={PRICE_LISTS}
      id={listId}
      schema={priceListSchema}
      title="Price list"
      parent={PARENT_LINK}
    >
      {(list) => <Workspace list={list} {...viewProps} />}
    </ListLoader>
  );
}
