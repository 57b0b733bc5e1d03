import { Anchor, Button, CloseButton, FileButton, Group, Loader, Stack, Text } from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { Paperclip } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { CancelledError, commands, idOf, type Attachment } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { formatAge, formatBytes } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded, Refused } from '../../ui/layout/states.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { saveFile } from '../../ui/transfer/save-file.ts';

interface FilesCardProps {
  /** The typed id of a product or a customer. */
  owner: string;
  canEdit: boolean;
}

function FileRow({ owner, canEdit, file }: FilesCardProps & { file: Attachment }): ReactElement {
  const client = useClient();
  const [isDeleting, setIsDeleting] = useState(false);
  const { fileName, length, createdByName, createDate } = file;
  const params = { owner, fileId: idOf(file) };
  const download = useMutation({
    mutationFn: async () =>
      saveFile(await client.download(commands.files.download, { params }), fileName),
    onError: notifyFailure,
  });
  const facts = [
    length !== null && formatBytes(length),
    createdByName,
    createDate && formatAge(createDate),
  ];

  return (
    <Group justify="space-between" wrap="nowrap">
      <div>
        <Anchor
          component="button"
          type="button"
          size="sm"
          ta="left"
          style={{ overflowWrap: 'anywhere' }}
          onClick={() => download.mutate()}
        >
          {fileName}
        </Anchor>
        <Text size="xs" c="dimmed">
          {download.isPending ? 'Downloading' : facts.filter(Boolean).join(' · ')}
        </Text>
      </div>
      {canEdit && (
        <CloseButton aria-label={`Delete ${fileName}`} onClick={() => setIsDeleting(true)} />
      )}
      {isDeleting && (
        <ActionDialog
          title={`Delete ${fileName}?`}
          actionLabel="Delete"
          action={() => client.call(commands.files.delete, { params })}
          isDestructive
          onClose={() => setIsDeleting(false)}
        >
          <Text size="sm">This cannot be undone.</Text>
        </ActionDialog>
      )}
    </Group>
  );
}

export function FilesCard(props: FilesCardProps): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const params = { owner: props.owner };
  const queryKey = ['files', props.owner];
  const query = useQuery({
    queryKey,
    queryFn: ({ signal }) => client.call(commands.files.list, { params, signal }),
  });

  const uploading = useRef<AbortController>(null);
  const resetChooser = useRef<() => void>(null);
  const upload = useMutation({
    async mutationFn(file: File) {
      resetChooser.current?.();
      if (file.size > Limits.fileBytes)
        throw new Error(`${file.name} is larger than ${Limits.fileBytes / 2 ** 20} MiB.`);
      uploading.current = new AbortController();
      await client.upload(commands.files.upload, {
        params,
        file,
        signal: uploading.current.signal,
      });
    },
    onSettled: () => queryClient.invalidateQueries({ queryKey }),
  });

  const attach = props.canEdit && (
    <FileButton resetRef={resetChooser} onChange={(file) => file && upload.mutate(file)}>
      {(button) => (
        <Button
          {...button}
          variant="default"
          size="compact-sm"
          leftSection={<Paperclip size={13} />}
          disabled={upload.isPending}
        >
          Attach
        </Button>
      )}
    </FileButton>
  );
  return (
    <Card title="Files" aside={attach}>
      <Stack gap="xs" px="md" pb="sm">
        {upload.isPending && (
          <Group gap="xs" wrap="nowrap">
            <Loader size={14} />
            <Text size="sm" flex={1} truncate>
              Uploading {upload.variables.name}
            </Text>
            <CloseButton
              aria-label="Cancel the upload"
              onClick={() => uploading.current?.abort()}
            />
          </Group>
        )}
        <Refused error={upload.error instanceof CancelledError ? null : upload.error} />
        <Loaded query={query}>
          {(files) =>
            files.length > 0 ? (
              files.map((file) => <FileRow key={file.typedId} {...props} file={file} />)
            ) : (
              <Text size="sm" c="dimmed">
                None yet.
              </Text>
            )
          }
        </Loaded>
      </Stack>
    </Card>
  );
}
