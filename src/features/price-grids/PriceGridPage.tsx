import { Anchor, Button, Group, SegmentedControl, Text } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Grid3x3, SearchX } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import {
  allOf,
  commands,
  idOf,
  type AttributeMeta,
  type Client,
  type PriceGrid,
  type PriceGridItem,
} from '../../client/index.ts';
import { formatAge, formatCount, formatDate } from '../../ui/format.ts';
import { searchCriteria } from '../../ui/grid/columns.ts';
import { DataGrid } from '../../ui/grid/DataGrid.tsx';
import { useEdits } from '../../ui/grid/EditsProvider.tsx';
import type { GridSource, GridView } from '../../ui/grid/types.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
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

function itemSource(client: Client, gridId: number, canEdit: boolean): GridSource<PriceGridItem> {
  const { fetchItems, updateItem } = commands.priceGrids;
  const params = { gridId };
  return {
    key: `PGI/${gridId}`,
    noun: 'item',
    fetch: (body, signal) => client.call(fetchItems, { params, body, signal }),
    save: canEdit
      ? async (body) => (await client.call(updateItem, { params, body })).row
      : undefined,
  };
}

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
  const [selection, setSelection] = useState<PriceGridItem[]>([]);
  const [dialog, setDialog] = useState<GridDialog | null>(null);

  const source = useMemo(() => itemSource(client, gridId, canEdit), [client, gridId, canEdit]);
  const edits = useEdits(source.key);
  const resultElement = grid.configuration?.resultElementName;
  const columns = useMemo(() => itemColumns(results, resultElement), [results, resultElement]);
  const criteria = useMemo(
    () =>
      allOf(
        ALL_STATES.find(({ state }) => state === view.state)?.criteria,
        searchCriteria(columns, view.q),
      ),
    [columns, view.state, view.q],
  );
  // The counts and the open panel follow an edit. The rows stay put, even if the filter now omits one.
  const followEdit = useDebouncedCallback(
    () => void queryClient.invalidateQueries({ queryKey: gridQuery(client, gridId).queryKey }),
    COUNT_REFRESH_MS,
  );

  const actions = canEdit && (
    <GridActions
      grid={grid}
      edits={edits}
      selection={selection}
      matching={criteria}
      dialog={dialog}
      onDialog={setDialog}
      onSelectionUsed={() => setSelection([])}
    />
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
      <Group justify="space-between" gap="xs">
        <StateFilter grid={grid} view={view} onViewChange={onViewChange} />
        <SearchBox label="Search items" value={view.q} onChange={(q) => onViewChange({ q })} />
      </Group>
      <CalculationBanner grid={grid} />
      <div className={classes.workspace}>
        <DataGrid
          source={source}
          columns={columns}
          criteria={criteria}
          sort={view.sort}
          onSortChange={(sort) => onViewChange({ sort })}
          selection={canEdit ? selection : undefined}
          onSelectionChange={setSelection}
          onOpenRow={(item) => onViewChange({ item: String(idOf(item)) })}
          onRowSaved={followEdit}
          empty={grid.numberOfItems === 0 ? noItems : undefined}
        />
        {view.item && (
          <ItemPanel
            gridId={gridId}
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
