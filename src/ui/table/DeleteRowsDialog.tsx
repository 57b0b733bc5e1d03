import { Progress, Text } from '@mantine/core';
import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { Criteria } from '../../client/index.ts';
import { fetchRows } from '../../tables/fetch-rows.ts';
import { formatCount } from '../format.ts';
import type { GridState } from '../grid/grid-state.ts';
import { NO_ROWS } from '../grid/row-selection.ts';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { notifyDone } from '../notify.ts';

const ROWS_PER_STEP = 100;

interface DeleteRowsDialogProps {
  grid: GridState;
  isProposal?: boolean;
  /** What else goes with the rows. */
  children?: ReactNode;
  onClose: () => void;
}

/** Deletes the ticked rows. */
export function DeleteRowsDialog(props: DeleteRowsDialogProps): ReactElement {
  const { grid, isProposal, onClose, children } = props;
  const { table, commands } = grid;
  const [rows] = useState(grid.ticked);
  const [deleted, setDeleted] = useState(0);
  const closing = useRef(new AbortController());
  const total = rows?.count ?? 0;

  function refuseIfGrown(count: number): void {
    if (count + deleted <= total) return;
    throw new Error(
      `${formatCount(count, table.noun)} match now. Close this and select them again.`,
    );
  }

  /** Each row is deleted on its own, so a second try is only for those that are left. */
  async function deleteEach(criteria: Criteria): Promise<number> {
    const { signal } = closing.current;
    const all = await fetchRows(commands, { data: criteria }, signal);
    refuseIfGrown(all.length);

    let done = deleted;
    for (let start = 0; start < all.length && !signal.aborted; start += ROWS_PER_STEP) {
      const step = all.slice(start, start + ROWS_PER_STEP);
      const results = await Promise.allSettled(step.map((row) => commands.remove(row.typedId)));
      done += results.filter((result) => result.status === 'fulfilled').length;
      setDeleted(done);
      const failure = results.find((result) => result.status === 'rejected');
      if (!failure) continue;
      const cause = failure.reason instanceof Error ? failure.reason.message : '';
      throw new Error(`${formatCount(done)} deleted, ${formatCount(total - done)} not. ${cause}`);
    }
    return done;
  }

  async function deleteAtOnce(criteria: Criteria): Promise<number> {
    const count = (await commands.fetch({ data: criteria, endRow: 1 })).totalRows ?? total;
    refuseIfGrown(count);
    await commands.removeMatching?.(criteria);
    return count;
  }

  async function deleteAll(): Promise<void> {
    if (!rows) return;
    const done = await (commands.removeMatching ? deleteAtOnce : deleteEach)(rows.criteria);
    grid.setSelection(NO_ROWS);
    notifyDone(
      `${formatCount(done, table.noun)} ${isProposal ? 'marked for deletion' : 'deleted'}.`,
    );
  }

  return (
    <ActionDialog
      title={`Delete ${formatCount(total, table.noun)}?`}
      actionLabel="Delete"
      action={deleteAll}
      onClose={() => {
        closing.current.abort();
        onClose();
      }}
      isDestructive
    >
      <Text size="sm">
        {children}{' '}
        {isProposal ? 'This takes effect when the request is applied.' : 'This cannot be undone.'}
      </Text>
      {deleted > 0 && <Progress value={(100 * deleted) / total} aria-label="Rows deleted" />}
    </ActionDialog>
  );
}
