import { Button, Table, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Archive, ArchiveRestore } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, UnknownCommandError, type Client } from '../../client/index.ts';
import type { BackupFile, Transfer } from '../../protocol/commands/backups.ts';
import { ANALYTICS_KEY } from '../../ui/analytics/queries.ts';
import { formatBytes, formatDateTime } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Notice } from '../../ui/layout/Notice.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { ExportDialog, ImportDialog } from './backup-dialogs.tsx';
import { PARENT } from './parent-link.tsx';

/** Null where the server cannot list them. */
async function fetchFiles(client: Client): Promise<BackupFile[] | null> {
  try {
    return await client.call(commands.backups.list);
  } catch (error) {
    if (error instanceof UnknownCommandError) return null;
    throw error;
  }
}

function FileRow({ file }: { file: BackupFile }): ReactElement {
  const { label, fileName, bytes, writtenAt } = file;
  const kind = fileName.startsWith('dm_') ? 'Datamart' : 'Data source';
  return (
    <Table.Tr>
      <Table.Td>
        <Text size="sm" fw={500}>
          {label ?? 'Not deployed'}
        </Text>
        <Text size="xs" c="dimmed">
          {label ? kind : 'An import passes it over'}
        </Text>
      </Table.Td>
      <Table.Td c="dimmed">{fileName}</Table.Td>
      <Table.Td data-numeric>{formatBytes(bytes)}</Table.Td>
      <Table.Td c="dimmed">{formatDateTime(writtenAt)}</Table.Td>
    </Table.Tr>
  );
}

function Files({ files }: { files: BackupFile[] | null }): ReactElement {
  if (files === null) {
    return <Message icon={Archive} title="This server does not list its backup folder" />;
  }
  if (files.length === 0) {
    return (
      <Message icon={Archive} title="No backup yet">
        An export writes one CSV file for each data source and datamart.
      </Message>
    );
  }
  return (
    <Card
      title="In the backup folder"
      description="Rows only. A Studio project holds the definitions."
    >
      <Table layout="fixed" aria-label="Backup files">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Rows of</Table.Th>
            <Table.Th>File</Table.Th>
            <Table.Th w={110} data-numeric>
              Size
            </Table.Th>
            <Table.Th w={200}>Written</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {files.map((file) => (
            <FileRow key={file.fileName} file={file} />
          ))}
        </Table.Tbody>
      </Table>
    </Card>
  );
}

export function BackupPage(): ReactElement {
  const client = useClient();
  const query = useQuery({
    queryKey: [ANALYTICS_KEY, 'backup'],
    queryFn: () => fetchFiles(client),
  });
  const [dialog, setDialog] = useState<'export' | 'import' | null>(null);
  const [imported, setImported] = useState<Transfer[]>([]);
  const close = (): void => setDialog(null);
  const mayHaveFiles = query.data?.some(({ label }) => label !== null) ?? true;

  const actions = query.isSuccess && (
    <>
      {mayHaveFiles && (
        <Button
          variant="default"
          leftSection={<ArchiveRestore size={15} />}
          onClick={() => setDialog('import')}
        >
          Import
        </Button>
      )}
      <Button leftSection={<Archive size={15} />} onClick={() => setDialog('export')}>
        Export
      </Button>
    </>
  );

  return (
    <Page
      title="Backup"
      parent={PARENT}
      description="The rows of every data source and datamart, as files on the server."
      actions={actions}
    >
      {imported.flatMap(({ fileName, remarks }) =>
        remarks.map((remark) => (
          <Notice key={fileName + remark}>
            {fileName}: {remark}
          </Notice>
        )),
      )}
      <Loaded query={query}>{(files) => <Files files={files} />}</Loaded>
      {dialog === 'export' && <ExportDialog mayReplace={mayHaveFiles} onClose={close} />}
      {dialog === 'import' && <ImportDialog onDone={setImported} onClose={close} />}
    </Page>
  );
}
