import { Button, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { ArrowDownToLine, Copy, Eraser, Pencil, RefreshCw, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, type Collection } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { BULK_TIMEOUT_MS } from '../../tables/table.ts';
import { formatCount } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { DeleteDialog } from './definition/DeleteDialog.tsx';
import { CopyDialog, RenameDialog } from './definition/naming-dialogs.tsx';
import { isDefinable, isReloadable, targetOf, type Entry } from './entries.ts';
import { useReload } from './use-reload.ts';
import { NOUNS } from './words.ts';

interface EntryActionsProps {
  entry: Entry;
  entries: readonly Entry[];
}

function TruncateDialog(props: {
  entry: Entry;
  deployed: Collection;
  onClose: () => void;
}): ReactElement {
  const { entry, deployed, onClose } = props;
  const { numberOfRows, bufferedRows } = deployed;
  const client = useClient();
  const rows = numberOfRows === null ? 'All rows' : formatCount(numberOfRows, 'row');
  const options = { params: targetOf(entry), timeoutMs: BULK_TIMEOUT_MS };
  return (
    <ActionDialog
      title={`Truncate ${entry.title}?`}
      actionLabel="Delete all rows"
      action={() => client.call(commands.analytics.truncate, options)}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        {rows} {bufferedRows > 0 && `and ${formatCount(bufferedRows, 'buffered row')} `}
        will be deleted.{' '}
        {entry.code === 'DM'
          ? 'A refresh brings back what its data sources hold, but not what logics wrote.'
          : 'This cannot be undone.'}
      </Text>
    </ActionDialog>
  );
}

function LoadButtons({ entry, deployed }: { entry: Entry; deployed: Collection }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const reload = useReload();
  const flush = useMutation({
    mutationFn: () =>
      client.call(commands.analytics.flush, {
        params: targetOf(entry),
        timeoutMs: BULK_TIMEOUT_MS,
      }),
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries(),
  });
  // Other servers say neither how many rows there are, nor how many are buffered.
  const mayHaveBuffer = deployed.bufferedRows > 0 || deployed.numberOfRows === null;

  return (
    <>
      {entry.code === 'DMDS' && mayHaveBuffer && (
        <Button
          variant="default"
          leftSection={<ArrowDownToLine size={15} />}
          loading={flush.isPending}
          onClick={() => flush.mutate()}
        >
          Flush {deployed.bufferedRows > 0 && formatCount(deployed.bufferedRows, 'buffered row')}
        </Button>
      )}
      {(entry.code === 'DM' || isReloadable(deployed)) && (
        <Button
          variant="default"
          leftSection={<RefreshCw size={15} />}
          disabled={isCalculating(deployed)}
          loading={reload.isPending}
          onClick={() => reload.mutate([entry])}
        >
          {entry.code === 'DM' ? 'Refresh' : 'Reload'}
        </Button>
      )}
    </>
  );
}

/** For someone who manages data. */
export function EntryActions({ entry, entries }: EntryActionsProps): ReactElement {
  const { deployed } = entry;
  const [dialog, setDialog] = useState<'rename' | 'copy' | 'truncate' | 'delete' | null>(null);
  const dialogProps = { entry, entries, onClose: () => setDialog(null) };
  const noun = NOUNS[entry.code];

  return (
    <>
      {deployed && <LoadButtons entry={entry} deployed={deployed} />}
      <MoreMenu label={`Actions on the ${noun}`}>
        {isDefinable(entry) && (
          <>
            <MenuAction icon={Pencil} onClick={() => setDialog('rename')}>
              Rename
            </MenuAction>
            <MenuAction icon={Copy} onClick={() => setDialog('copy')}>
              Copy its definition
            </MenuAction>
          </>
        )}
        <MenuAction icon={Eraser} disabled={!deployed} onClick={() => setDialog('truncate')}>
          Truncate
        </MenuAction>
        {isDefinable(entry) && (
          <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
            Delete {noun}
          </MenuAction>
        )}
      </MoreMenu>
      {dialog === 'rename' && <RenameDialog {...dialogProps} />}
      {dialog === 'copy' && <CopyDialog {...dialogProps} />}
      {dialog === 'truncate' && deployed && <TruncateDialog {...dialogProps} deployed={deployed} />}
      {dialog === 'delete' && <DeleteDialog {...dialogProps} />}
    </>
  );
}
