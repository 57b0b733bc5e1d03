import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Grid3x3 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { PRICE_GRIDS, priceGridSchema, type PriceGrid } from '../../client/index.ts';
import { formatAge, formatDate } from '../../ui/format.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Message } from '../../ui/layout/states.tsx';
import { ListLoader } from '../../ui/lists/ListLoader.tsx';
import { ListWorkspace } from '../../ui/lists/ListWorkspace.tsx';
import type { ListView, ListViewProps, OpenList } from '../../ui/lists/open-list.ts';
import { itemCountQuery } from '../../ui/lists/queries.ts';
import { AssignmentsButton } from '../../ui/lists/reports/AssignmentsButton.tsx';
import { ReportsMenu } from '../../ui/lists/reports/ReportsMenu.tsx';
import { useListItems } from '../../ui/lists/use-list-items.ts';
import { useClient } from '../../ui/session.ts';
import { statusOf, withApprovalColumns } from './grid-columns.tsx';
import { GridActions } from './GridActions.tsx';
import { ItemApproval } from './ItemApproval.tsx';
import { ItemHistory } from './ItemHistory.tsx';
import { OpenDialog, type GridDialog } from './OpenDialog.tsx';
import { StateFilter } from './StateFilter.tsx';
import { STATE_CRITERIA, TO_DECIDE } from './states.ts';

type ViewProps = ListViewProps<ListView & { state?: string }>;

function describe({ targetDate, calculationDate }: PriceGrid): string {
  const calculated = calculationDate
    ? `Calculated ${formatAge(calculationDate)}`
    : 'Not calculated yet';
  return targetDate ? `${calculated} · Priced as of ${formatDate(targetDate)}` : calculated;
}

const parentLink = <ParentLink to="/price-grids">Price grids</ParentLink>;

function Workspace({
  list,
  view,
  onViewChange,
}: ViewProps & { list: OpenList<PriceGrid> }): ReactElement {
  const { header } = list;
  const [dialog, setDialog] = useState<GridDialog | null>(null);
  const scope = STATE_CRITERIA.get(view.state);
  const items = useListItems({
    list,
    scope,
    view,
    onViewChange,
    adaptColumns: withApprovalColumns,
  });
  const { canEdit } = items.grid;
  const { data: toDecide = null } = useQuery(itemCountQuery(useClient(), list, TO_DECIDE));

  const actions = (
    <>
      <AssignmentsButton list={header} canEdit={canEdit} />
      <ReportsMenu type={PRICE_GRIDS} typedId={header.typedId} />
      <GridActions grid={header} items={items} toDecide={toDecide} onDialog={setDialog} />
    </>
  );
  const noItems = (
    <Message
      icon={Grid3x3}
      title="This grid has no products yet"
      action={canEdit && <Button onClick={() => setDialog('add')}>Choose products</Button>}
    >
      Each product that you add is priced by the grid's logic.
    </Message>
  );

  return (
    <Page
      title={header.label}
      parent={parentLink}
      description={describe(header)}
      actions={actions}
      fills
    >
      <ListWorkspace
        items={items}
        filters={
          <StateFilter
            grid={header}
            toDecide={toDecide ?? 0}
            value={view.state}
            onChange={(state) => onViewChange({ state })}
          />
        }
        empty={noItems}
        statusOf={statusOf}
        hasTicks={canEdit || Boolean(toDecide)}
        sectionsOf={(item) => (
          <>
            <ItemApproval gridId={list.id} item={item} />
            <ItemHistory gridId={list.id} item={item} />
          </>
        )}
      />
      {dialog && (
        <OpenDialog grid={header} items={items} dialog={dialog} onClose={() => setDialog(null)} />
      )}
    </Page>
  );
}

export function PriceGridPage({
  gridId,
  ...viewProps
}: ViewProps & { gridId: number }): ReactElement {
  return (
    <ListLoader
      type={PRICE_GRIDS}
      id={gridId}
      schema={priceGridSchema}
      title="Price grid"
      parent={parentLink}
    >
      {(list) => <Workspace list={list} {...viewProps} />}
    </ListLoader>
  );
}
