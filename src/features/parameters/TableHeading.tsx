import { Button, Group, Text, Title } from '@mantine/core';
import { Copy, Search, Settings, Tags, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type Client, type LookupTable } from '../../client/index.ts';
import { JSON_COLUMN_PREFIX, layoutOf } from '../../protocol/lookup-layouts.ts';
import type { Table } from '../../tables/table.ts';
import type { AttributeSet } from '../../ui/attributes/attribute-set.ts';
import { AttributesDialog } from '../../ui/attributes/AttributesDialog.tsx';
import { ProposeButton } from '../../ui/change-requests/ProposeButton.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { statusOf, titleOf, validityOf } from '../../ui/versions/versions.ts';
import { VersionSelect } from '../../ui/versions/VersionSelect.tsx';
import { CopyDialog, DeleteDialog, SettingsDialog, UsageDialog } from './table-dialogs.tsx';

interface TableHeadingProps {
  header: LookupTable;
  versions: readonly LookupTable[];
  table: Table | undefined;
  onShow: (tableId: number | undefined) => void;
}

const DIALOGS = {
  usage: UsageDialog,
  settings: SettingsDialog,
  copy: CopyDialog,
  delete: DeleteDialog,
};

function attributesOf(client: Client, header: LookupTable, table: Table): AttributeSet | null {
  const metaTypeCode = layoutOf(header)?.metaType;
  if (!metaTypeCode) return null;
  const tableId = idOf(header);
  return {
    table,
    metaTypeCode,
    owner: { lookupTableId: tableId },
    openPrefix: metaTypeCode === 'JLTVM' ? JSON_COLUMN_PREFIX : undefined,
    clear: (fieldName) =>
      client.call(commands.lookupTables.resetColumn, { params: { tableId, fieldName } }),
  };
}

export function TableHeading({ header, versions, table, onShow }: TableHeadingProps): ReactElement {
  const client = useClient();
  const canEdit = usePermission('parameters.edit');
  const [dialog, setDialog] = useState<keyof typeof DIALOGS | 'attributes' | null>(null);
  const close = (): void => setDialog(null);
  const attributes = table && attributesOf(client, header, table);
  const hasOtherVersions = versions.length > 1;
  const Dialog = dialog && dialog !== 'attributes' && DIALOGS[dialog];

  return (
    <Group justify="space-between" gap="xs">
      <div>
        <Group gap="xs">
          <Title order={2}>{titleOf(header)}</Title>
          <StatusBadge {...statusOf(header, versions)} />
        </Group>
        <Text size="xs" c="dimmed">
          {validityOf(header)} · Logics call it {header.uniqueName}
          {header.type === 'RANGE' && ' · Where two ranges meet, the later one counts'}
        </Text>
      </div>
      <Group gap={6}>
        <VersionSelect shown={header} versions={versions} onShow={onShow} />
        {table && <ProposeButton table={table} />}
        {canEdit && attributes && (
          <Button
            variant="default"
            leftSection={<Tags size={15} />}
            onClick={() => setDialog('attributes')}
          >
            Attributes
          </Button>
        )}
        <MoreMenu label="Actions on the table">
          <MenuAction icon={Search} onClick={() => setDialog('usage')}>
            Where is this used
          </MenuAction>
          {canEdit && (
            <>
              <MenuAction icon={Copy} onClick={() => setDialog('copy')}>
                New version or copy
              </MenuAction>
              <MenuAction icon={Settings} onClick={() => setDialog('settings')}>
                Table settings
              </MenuAction>
              <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
                Delete table
              </MenuAction>
            </>
          )}
        </MoreMenu>
      </Group>
      {Dialog && (
        <Dialog
          header={header}
          hasOtherVersions={hasOtherVersions}
          onShow={onShow}
          onClose={close}
        />
      )}
      {dialog === 'attributes' && attributes && (
        <AttributesDialog set={attributes} onClose={close} />
      )}
    </Group>
  );
}
