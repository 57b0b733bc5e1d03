import { Button } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useQueryClient } from '@tanstack/react-query';
import { RefreshCw, Table2 } from 'lucide-react';
import { useEffect, useMemo, type ReactElement } from 'react';
import type { Collection } from '../../client/index.ts';
import { BuiltInSource, isBuiltIn } from '../../protocol/analytics/collections.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { collectionTable } from '../../tables/collections.ts';
import { ANALYTICS_KEY } from '../../ui/analytics/queries.ts';
import { formatList } from '../../ui/format.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { Notice } from '../../ui/layout/Notice.tsx';
import { Message } from '../../ui/layout/states.tsx';
import { usePermission } from '../../ui/session.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import { datamartsOn, isReloadable, type Entry } from './entries.ts';
import { useReload } from './use-reload.ts';

interface RowsProps {
  entry: Entry;
  deployed: Collection;
  entries: readonly Entry[];
  view: GridView;
  onViewChange: (change: GridView) => void;
}

const AFTER_EDITS_MS = 1000;

/** A query reads rates and factors as they are now, but rollups were summed with the old ones. */
function outdatedBy(source: Entry, entries: readonly Entry[]): Entry[] {
  const name = source.definition.uniqueName;
  const converts = source.code === 'DMDS' && isBuiltIn(name) && name !== BuiltInSource.calendar;
  const fed = datamartsOn(source, entries);
  return entries.filter(
    (entry) =>
      entry.deployed && (fed.includes(entry) || (converts && entry.deployed.rollups.length > 0)),
  );
}

function howToFill({ code, definition }: Entry): string {
  if (code === 'DM') return 'Load rows into its data source, and refresh it.';
  return isReloadable(definition) ? 'Reload it.' : 'Import a file, or add a row with the + button.';
}

export function Rows({ entry, deployed, entries, view, onViewChange }: RowsProps): ReactElement {
  const queryClient = useQueryClient();
  const mayManage = usePermission('analytics.edit');
  const { typedId, uniqueName, label, fields } = deployed;
  // Its status and its count change often, and must not close a cell's editor.
  const table = useMemo(
    () => collectionTable({ typedId, uniqueName, label, fields }),
    [typedId, uniqueName, label, fields],
  );
  const grid = useGrid({ table, canEdit: mayManage && entry.code === 'DMDS', view, onViewChange });

  const readState = useDebouncedCallback(
    () => void queryClient.invalidateQueries({ queryKey: [ANALYTICS_KEY] }),
    AFTER_EDITS_MS,
  );
  useEffect(() => grid.edits.changes.subscribe(readState), [grid.edits, readState]);

  const reload = useReload();
  const datamarts = outdatedBy(entry, entries);
  const stale = datamarts.filter((it) => it.deployed?.needsRefresh && !isCalculating(it.deployed));
  const staleTitles = formatList(stale.map(({ title }) => title));
  const nextStep = {
    label: datamarts.length > 1 ? 'Refresh its datamarts' : 'Refresh the datamart',
    icon: <RefreshCw size={15} />,
    start: () => reload.mutate(datamarts),
  };
  const empty = (
    <Message icon={Table2} title="No rows yet">
      {mayManage && howToFill(entry)}
    </Message>
  );

  return (
    <>
      <TableView
        grid={grid}
        empty={empty}
        importing={datamarts.length > 0 ? { nextStep } : undefined}
      />
      {mayManage && stale.length > 0 && (
        <Notice>
          {stale.length > 1
            ? `The datamarts ${staleTitles} need a refresh.`
            : `The datamart ${staleTitles} needs a refresh.`}
          <Button
            size="xs"
            variant="default"
            loading={reload.isPending}
            onClick={() => reload.mutate(stale)}
          >
            Refresh now
          </Button>
        </Notice>
      )}
    </>
  );
}
