import { Button, Group, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Download, FileSpreadsheet, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import type { Template } from '../../../protocol/commands/outputs.ts';
import { Limits, TEMPLATE_TOO_LARGE } from '../../../protocol/limits.ts';
import { formatAge, formatBytes } from '../../../ui/format.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Card } from '../../../ui/layout/Card.tsx';
import { IconButton } from '../../../ui/layout/IconButton.tsx';
import { Loaded, Loading, Refused } from '../../../ui/layout/states.tsx';
import { notifyDone, notifyFailure } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import { FileChooser, type FileKind } from '../../../ui/transfer/FileChooser.tsx';
import { saveFile } from '../../../ui/transfer/save-file.ts';
import { useHasCommand } from '../../../ui/use-has-command.ts';

const params = { type: 'Q' } as const;

const WORKBOOK: FileKind = {
  icon: FileSpreadsheet,
  accept: '.xlsx',
  hint: 'An Excel workbook (.xlsx) with placeholders such as {{customer}}',
  label: 'Template to upload',
};

function Stored({ template, fileId }: { template: Template; fileId: number }): ReactElement {
  const client = useClient();
  const [isDeleting, setIsDeleting] = useState(false);
  const { length, createDate, createdByName } = template;
  const fileName = template.fileName ?? 'Quote template.xlsx';
  const facts = [length && formatBytes(length), createdByName, createDate && formatAge(createDate)];
  const download = useMutation({
    mutationFn: async () =>
      saveFile(
        await client.download(commands.files.downloadById, { params: { fileId } }),
        fileName,
      ),
    onError: notifyFailure,
  });

  return (
    <Group gap="xs" wrap="nowrap">
      <FileSpreadsheet size={22} />
      <Stack gap={0} flex={1} miw={0}>
        <Text size="sm" fw={600} truncate>
          {fileName}
        </Text>
        <Text size="xs" c="dimmed">
          {facts.filter(Boolean).join(' · ')}
        </Text>
      </Stack>
      <IconButton label="Download the template" icon={Download} onClick={() => download.mutate()} />
      <IconButton label="Delete the template" icon={Trash2} onClick={() => setIsDeleting(true)} />
      {isDeleting && (
        <ActionDialog
          title="Delete the template?"
          actionLabel="Delete template"
          isDestructive
          action={() => client.call(commands.outputs.deleteTemplate, { params })}
          onClose={() => setIsDeleting(false)}
        >
          <Text size="sm">Quotes are then exported in the standard layout.</Text>
        </ActionDialog>
      )}
    </Group>
  );
}

function StarterButton(): ReactElement {
  const client = useClient();
  const download = useMutation({
    mutationFn: async () =>
      saveFile(
        await client.download(commands.outputs.starterTemplate, { params }),
        'Quote template.xlsx',
      ),
    onError: notifyFailure,
  });
  return (
    <Button
      variant="default"
      flex="none"
      leftSection={<Download size={15} />}
      loading={download.isPending}
      onClick={() => download.mutate()}
    >
      Starter template
    </Button>
  );
}

export function TemplateCard(): ReactElement {
  const client = useClient();
  const hasStarter = useHasCommand(commands.outputs.starterTemplate);
  const query = useQuery({
    queryKey: ['template', params.type],
    queryFn: ({ signal }) => client.call(commands.outputs.template, { params, signal }),
  });
  const upload = useMutation({
    async mutationFn(file: File) {
      if (file.size > Limits.templateBytes) throw new Error(TEMPLATE_TOO_LARGE);
      await client.upload(commands.outputs.uploadTemplate, { params, file });
      await query.refetch();
    },
    onSuccess: () => notifyDone('Quotes are now exported into this template.'),
  });

  return (
    <Card
      title="Excel template"
      description="Your own workbook, which quotes are exported into."
      aside={hasStarter && <StarterButton />}
    >
      <Stack gap="sm" px="md" pb="md">
        <Loaded query={query}>
          {(template) =>
            template?.id ? (
              <Stored template={template} fileId={template.id} />
            ) : (
              <Text size="sm">There is none, so quotes are exported in the standard layout.</Text>
            )
          }
        </Loaded>
        {upload.isPending ? (
          <Loading />
        ) : (
          <FileChooser kind={WORKBOOK} file={undefined} onChoose={(file) => upload.mutate(file)} />
        )}
        <Refused error={upload.error} />
      </Stack>
    </Card>
  );
}
