import { Radio, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands } from '../../client/index.ts';
import type { Transfer } from '../../protocol/commands/backups.ts';
import { formatCount } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';

/** The server answers when every row is done. */
const timeoutMs = 60 * 60_000;

/** Other servers do not say how many. */
function rowsIn(transfers: readonly Transfer[]): string {
  const count = transfers.reduce((sum, { rows }) => sum + rows, 0);
  return transfers.length > 0 ? formatCount(count, 'row') : 'the rows';
}

interface ExportDialogProps {
  mayReplace: boolean;
  onClose: () => void;
}

export function ExportDialog({ mayReplace, onClose }: ExportDialogProps): ReactElement {
  const client = useClient();

  async function run(): Promise<void> {
    notifyDone(`Exported ${rowsIn(await client.call(commands.backups.export, { timeoutMs }))}.`);
  }

  return (
    <ActionDialog title="Export all rows?" actionLabel="Export" action={run} onClose={onClose}>
      <Text size="sm">
        Every data source and datamart is written to the backup folder.
        {mayReplace && ' The new files take the place of those of the last export.'}
      </Text>
    </ActionDialog>
  );
}

interface ImportDialogProps {
  onDone: (transfers: Transfer[]) => void;
  onClose: () => void;
}

export function ImportDialog({ onDone, onClose }: ImportDialogProps): ReactElement {
  const client = useClient();
  const [replaces, setReplaces] = useState(false);

  async function run(): Promise<void> {
    const params = { option: replaces ? ('dropTables' as const) : undefined };
    const transfers = await client.call(commands.backups.import, { params, timeoutMs });
    notifyDone(`Imported ${rowsIn(transfers)}.`);
    onDone(transfers);
  }

  return (
    <ActionDialog
      title="Import the backup?"
      actionLabel={replaces ? 'Delete and import' : 'Import'}
      isDestructive={replaces}
      action={run}
      onClose={onClose}
    >
      <Radio.Group
        label="The rows that are stored now"
        value={replaces ? 'delete' : 'keep'}
        onChange={(choice) => setReplaces(choice === 'delete')}
      >
        <Stack gap="xs" mt="xs">
          <Radio
            value="keep"
            label="Keep them"
            description="A row that is also in the backup gets the values from there."
          />
          <Radio
            value="delete"
            label="Delete them first"
            description="Every data source and datamart is emptied, even one that has no file. This cannot be undone."
          />
        </Stack>
      </Radio.Group>
      <Text size="sm" c="dimmed">
        If a file has a fault, nothing changes.
      </Text>
    </ActionDialog>
  );
}
