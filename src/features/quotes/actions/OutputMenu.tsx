import { Button, Menu, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { FileLock, FileOutput, FileSpreadsheet, Printer } from 'lucide-react';
import type { ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { standingOfQuote, titleOf } from '../../../protocol/documents/view.ts';
import type { QuoteHeader } from '../../../protocol/shapes/quote.ts';
import { MenuAction } from '../../../ui/layout/MoreMenu.tsx';
import { notifyFailure } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import { saveFile } from '../../../ui/transfer/save-file.ts';
import { useHasCommand } from '../../../ui/use-has-command.ts';

interface OutputMenuProps {
  quote: QuoteHeader;
  hasUnsavedChanges: boolean;
}

export function OutputMenu({ quote, hasUnsavedChanges: disabled }: OutputMenuProps): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const name = quote.uniqueName ?? '';
  // Another server has one workbook, and nothing says that it is fit for a customer.
  const hasAudiences = useHasCommand(commands.outputs.starterTemplate);

  const workbook = useMutation({
    async mutationFn(isInternal: boolean) {
      const params = { quote: name, audience: isInternal ? ('internal' as const) : undefined };
      const file = await client.download(commands.outputs.quoteWorkbook, { params });
      saveFile(file, `${titleOf({ ...standingOfQuote(quote), number: name, isInternal })}.xlsx`);
    },
    onError: notifyFailure,
  });
  const print = (): void => void navigate({ to: '/quotes/$name/print', params: { name } });

  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          leftSection={<FileOutput size={15} />}
          loading={workbook.isPending}
        >
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {disabled && <Menu.Label>Save your changes first.</Menu.Label>}
        <MenuAction icon={Printer} disabled={disabled} onClick={print}>
          Print or PDF for the customer
        </MenuAction>
        <MenuAction
          icon={FileSpreadsheet}
          disabled={disabled}
          onClick={() => workbook.mutate(false)}
        >
          {hasAudiences ? 'Excel for the customer' : 'Excel'}
        </MenuAction>
        {hasAudiences && (
          <MenuAction icon={FileLock} disabled={disabled} onClick={() => workbook.mutate(true)}>
            Excel with all columns{' '}
            <Text span size="xs" c="dimmed">
              internal
            </Text>
          </MenuAction>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
