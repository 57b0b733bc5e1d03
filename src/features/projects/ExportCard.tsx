import { Button, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { exportProject } from '../../studio/export/export-project.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';
import { withFileWorker } from '../../ui/transfer/file-worker.ts';
import { saveFile } from '../../ui/transfer/save-file.ts';
import { useCancellation } from '../../ui/transfer/use-cancellation.ts';
import { Working } from '../../ui/transfer/Working.tsx';

export function ExportCard(): ReactElement {
  const { client, partition } = useSession();
  const cancellation = useCancellation();
  const [share, setShare] = useState(0);
  const fileName = `${partition}.zip`;

  const download = useMutation({
    gcTime: 0,
    async mutationFn() {
      const signal = cancellation.begin();
      const { files, skipped } = await exportProject(client, { signal, onProgress: setShare });
      const archive = await withFileWorker((tasks) => tasks.pack(files));
      signal.throwIfAborted();
      saveFile(archive, fileName);
      return { fileCount: files.size, skipped };
    },
  });

  function stop(): void {
    cancellation.cancel();
    download.reset();
  }

  return (
    <Card
      title="Export"
      description="Logics, parameter tables, master data, grids, dashboards and options, in Studio's folders."
      aside={
        <Button
          variant="default"
          flex="none"
          leftSection={!download.isPending && <Download size={16} />}
          onClick={download.isPending ? stop : () => download.mutate()}
        >
          {download.isPending ? 'Stop' : 'Download zip'}
        </Button>
      }
    >
      {!download.isIdle && (
        <Stack gap={4} px="md" pb="md">
          {download.isPending && <Working label="Exporting" share={share} />}
          <Refused error={download.error} />
          {download.data && (
            <Text component="output" size="sm">
              {fileName} holds {formatCount(download.data.fileCount, 'file')}.
            </Text>
          )}
          {download.data?.skipped.map(({ file, reason }) => (
            <Text key={file} size="sm" c="dimmed">
              {file}: {reason}
            </Text>
          ))}
        </Stack>
      )}
    </Card>
  );
}
