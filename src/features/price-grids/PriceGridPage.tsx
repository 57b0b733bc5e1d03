import { Anchor, Button, Group, SegmentedControl, Text } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Grid3x3, SearchX } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { idOf, type AttributeMeta, type PriceGrid } from '../../client/index.ts';
import type { Table } from '../../tables/table.ts';
import { formatAge, formatCount, formatDate } from '../../ui/format.ts';
import { DataGrid } from '../../ui/grid/DataGrid.tsx';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { TableToolbar } from '../../ui/table/TableToolbar.tsx';
import { CalculationBanner } from './CalculationBanner.tsx';
import { GridActions, type GridDialog } from './GridActions.tsx';
import { itemColumns } from './item-columns.tsx';
import { ItemPanel } from './ItemPanel.tsx';
import { gridQuery, resultColumnsQuery } from './queries.ts';
import { ALL_STATES } from './states.ts';
import classes from './price-grids.module.css';

export type PriceGridView = GridView & { state?: string; item?: string };

interface ViewProps {
  view: PriceGridView;
  onViewChange: (change: PriceGridView) => void;
}

const EVERY_STATE = 'all';
const COUNT_REFRESH_MS = 300;

function StateFilter({ grid, view, onViewChange }: ViewProps & { grid: PriceGrid }): ReactElement {
  function option(
    value: string,
    label: string,
    count: number,
  ): { value: string; label: ReactElement } {
    const counted = (
      <>
        {label}{' '}
        <Text span inherit c="dimmed">
          {formatCount(count)}
        </Text>
      </>
    );
    return { value, label: counted };
  }

  return (
    <SegmentedControl
      aria-label="Status"
      className={classes.stateFilter}
      value={view.state ?? EVERY_STATE}
      onChange={(state) => onViewChange({ state: state === EVERY_STATE ? undefined : state })}
      data={[
        option(EVERY_STATE, 'All', grid.numberOfItems),
        ...ALL_STATES.map(({ state, label, countIn }) => option(state, label, countIn(grid))),
      ]}
    />
  );
}

function describe({ targetDate, calculationDate }: PriceGrid): string {
  const calculated = calculationDate
    ? `Calculated ${formatAge(calculationDate)}`
    : 'Not calculated yet';
  return targetDate ? `${calculated} · Priced as of ${formatDate(targetDate)}` : calculated;
}

const parentLink = (
  <Anchor component={Link} to="/price-grids" inherit c="dimmed">
    Price grids
  </Anchor>
);

function Workspace({
  grid,
  results,
  view,
  onViewChange,
}: ViewProps & { grid: PriceGrid; results: AttributeMeta[] }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const canEdit = usePermission('priceGrids.edit');
  const gridId = idOf(grid);
  const [dialog, setDialog] = useState<GridDialog | null>(null);

  const { label } = grid;
  const resultElement = grid.configuration?.resultElementName;
  const columns = useMemo(() => itemColumns(results, resultElement), [results, resultElement]);
  const table = useMemo(
    (): Table => ({
      address: { typeCode: 'PGI', part: String(gridId) },
      title: label,
      noun: 'item',
      fields: columns,
      businessKey: ['sku'],
    }),
    [gridId, label, columns],
  );
  const scope = ALL_STATES.find(({ state }) => state === view.state)?.criteria;
  const items = useGrid({ table, columns, scope, canEdit, view, onViewChange });

  // The counts and the open panel follow an edit. The rows stay put, even if the filter now omits one.
  const followEdit = useDebouncedCallback(
    () => void queryClient.invalidateQueries({ queryKey: gridQuery(client, gridId).queryKey }),
    COUNT_REFRESH_MS,
  );
  useEffect(() => items.edits.savedRows.subscribe(followEdit), [items.edits, followEdit]);

  const actions = canEdit && (
    <GridActions grid={grid} items={items} dialog={dialog} onDialog={setDialog} />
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
      title={grid.label}
      parent={parentLink}
      description={describe(grid)}
      actions={actions}
      fills
    >
      <Group>
        <StateFilter grid={grid} view={view} onViewChange={onViewChange} />
      </Group>
      <TableToolbar
        grid={items}
        deleteWarning="The products stay, but their prices in this grid are deleted."
      />
      <CalculationBanner grid={grid} />
      <div className={classes.workspace}>
        <DataGrid
          grid={items}
          onOpenRow={(item) => onViewChange({ item: String(idOf(item)) })}
          empty={grid.numberOfItems === 0 ? noItems : undefined}
        />
        {view.item && (
          <ItemPanel
            gridId={gridId}
            priceElement={resultElement}
            itemId={Number(view.item) || 0}
            onClose={() => onViewChange({ item: undefined })}
          />
        )}
      </div>
    </Page>
  );
}

export function PriceGridPage({
  gridId,
  ...viewProps
}: ViewProps & { gridId: number }): ReactElement {
  const client = useClient();
  const grid = useQuery(gridQuery(client, gridId));
  const results = useQuery(resultColumnsQuery(client, gridId));
  if (grid.data && results.data)
    return <Workspace key={gridId} grid={grid.data} results={results.data} {...viewProps} />;

  return (
    <Page title="Price grid" parent={parentLink}>
      <Loaded query={grid}>
        {(found) =>
          found ? (
            <Loaded query={results}>{() => null}</Loaded>
          ) : (
            <Message icon={SearchX} title="This price grid does not exist, or was deleted" />
          )
        }
      </Loaded>
    </Page>
  );
}
