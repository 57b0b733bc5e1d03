import { Button } from '@mantine/core';
import { Plus, Settings, Tags, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, where, type Client } from '../../client/index.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Table } from '../../tables/table.ts';
import type { AttributeSet } from '../../ui/attributes/attribute-set.ts';
import { AttributesDialog } from '../../ui/attributes/AttributesDialog.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { DeleteExtensionDialog, ExtensionDialog } from './ExtensionDialog.tsx';

/** Null for a table whose fields are fixed. */
function attributesOf(client: Client, master: MasterType, table: Table): AttributeSet | null {
  const { typeCode: type, part } = table.address;
  if (type === master.typeCode) {
    const clear: AttributeSet['clear'] = (fieldName) =>
      client.call(commands.data.resetColumn, { params: { type, fieldName } });
    return { table, metaTypeCode: master.metaTypeCode, owner: {}, clear };
  }
  if (part === undefined) return null;

  // `resetcolumn` would empty this attribute in every extension.
  const clear: AttributeSet['clear'] = async (fieldName) => {
    const edit = { fieldName, fieldValue: null, massEditOperator: '=', precision: null } as const;
    await rowCommands(client, table.address).massEdit?.(where.notNull(fieldName), edit);
  };
  return { table, metaTypeCode: master.extensionMetaTypeCode, owner: { name: part }, clear };
}

interface TableActionsProps {
  master: MasterType;
  table: Table;
  onShow: (extensionName: string) => void;
}

/** What changes the tables themselves: their attributes, and which extensions there are. */
export function TableActions({ master, table, onShow }: TableActionsProps): ReactElement {
  const attributes = attributesOf(useClient(), master, table);
  const canEdit = usePermission(`${master.noun}s.edit`);
  const canExtend = usePermission('settings.edit');
  const [dialog, setDialog] = useState<'attributes' | 'new' | 'settings' | 'delete' | null>(null);
  const shared = { master, onSaved: onShow, onClose: () => setDialog(null) };

  return (
    <>
      {canEdit && attributes && (
        <Button
          variant="default"
          leftSection={<Tags size={15} />}
          onClick={() => setDialog('attributes')}
        >
          Attributes
        </Button>
      )}
      {canExtend && (
        <MoreMenu>
          <MenuAction icon={Plus} onClick={() => setDialog('new')}>
            New extension
          </MenuAction>
          {table.address.part !== undefined && (
            <>
              <MenuAction icon={Settings} onClick={() => setDialog('settings')}>
                Extension settings
              </MenuAction>
              <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
                Delete extension
              </MenuAction>
            </>
          )}
        </MoreMenu>
      )}
      {dialog === 'attributes' && attributes && (
        <AttributesDialog set={attributes} onClose={shared.onClose} />
      )}
      {dialog === 'new' && <ExtensionDialog {...shared} />}
      {dialog === 'settings' && <ExtensionDialog {...shared} table={table} />}
      {dialog === 'delete' && <DeleteExtensionDialog {...shared} table={table} />}
    </>
  );
}
