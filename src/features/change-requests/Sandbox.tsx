import { useDebouncedCallback } from '@mantine/hooks';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { FilePen, SearchX } from 'lucide-react';
import { useEffect, useMemo, type ReactElement } from 'react';
import { where, type ChangeRequest } from '../../client/index.ts';
import type { Conflict } from '../../protocol/shapes/change-request.ts';
import { keyOf, type Table, type TableAddress } from '../../tables/table.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import { sandboxColumns, sandboxTable } from './columns.tsx';
import { RevertButton } from './RevertButton.tsx';
import { sourceQuery } from './source.ts';

interface SandboxProps<Source> {
  request: ChangeRequest;
  source: Source;
  conflicts: readonly Conflict[];
  isChangesOnly: boolean;
  canEdit: boolean;
  view: GridView;
  onViewChange: (change: GridView) => void;
}

const FOLLOW_EDIT_MS = 250;
const CHANGED = where.notNull('changeType');

function Rows(props: SandboxProps<Table>): ReactElement {
  const { request, source, conflicts, isChangesOnly, ...shared } = props;
  const { typedId, label, uniqueName } = request;
  const queryClient = useQueryClient();
  const table = useMemo(
    () => sandboxTable(source, { typedId, label, uniqueName }),
    [source, typedId, label, uniqueName],
  );
  const columns = useMemo(
    () => sandboxColumns(source, conflicts, isChangesOnly),
    [source, conflicts, isChangesOnly],
  );
  const grid = useGrid({
    ...shared,
    table,
    columns,
    scope: isChangesOnly ? CHANGED : undefined,
    layoutName: `${keyOf(source.address)} ${isChangesOnly ? 'changes' : 'sandbox'}`,
  });

  // Counts and conflicts follow an edit. A row that is no longer a change stays in sight for now.
  const followEdit = useDebouncedCallback(
    () => void queryClient.invalidateQueries({ queryKey: [typedId] }),
    { delay: FOLLOW_EDIT_MS, flushOnUnmount: true },
  );
  useEffect(() => grid.edits.savedRows.subscribe(followEdit), [grid.edits, followEdit]);

  const noChanges = (
    <Message icon={FilePen} title="No changes yet">
      {grid.canEdit &&
        'Edit, paste or import values under All rows, or add a row with the + button.'}
    </Message>
  );
  return (
    <TableView
      grid={grid}
      {...(isChangesOnly && { empty: noChanges })}
      tickedActions={<RevertButton request={request} grid={grid} />}
      isProposal
    />
  );
}

/** The request's table in the shared grid. */
export function Sandbox(props: SandboxProps<TableAddress>): ReactElement {
  const query = useQuery(sourceQuery(useClient(), props.source));
  return (
    <Loaded query={query}>
      {(source) =>
        source ? (
          <Rows {...props} source={source} />
        ) : (
          <Message icon={SearchX} title={`${props.request.sourceLabel} no longer exists`} />
        )
      }
    </Loaded>
  );
}
