import { Copy, Settings, Star, StarOff, Trash2, Undo2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import {
  CopyDialog,
  DefaultDialog,
  DeleteDialog,
  DiscardDialog,
  SettingsDialog,
  type LogicDialogProps,
} from './logic-dialogs.tsx';
import { kindOf, PRICING } from './stores.ts';

const DIALOGS = {
  copy: CopyDialog,
  settings: SettingsDialog,
  default: DefaultDialog,
  discard: DiscardDialog,
  delete: DeleteDialog,
};

export function LogicMenu({
  isDeleted,
  ...props
}: Omit<LogicDialogProps, 'onClose'> & { isDeleted: boolean }): ReactElement {
  const { logic, draft, isDefault } = props;
  const [dialog, setDialog] = useState<keyof typeof DIALOGS | null>(null);
  const Dialog = dialog && DIALOGS[dialog];
  return (
    <>
      <MoreMenu label="Actions on the logic">
        <MenuAction icon={Copy} onClick={() => setDialog('copy')}>
          New version or copy
        </MenuAction>
        {!isDeleted && (
          <MenuAction icon={Settings} onClick={() => setDialog('settings')}>
            Logic settings
          </MenuAction>
        )}
        {!isDeleted && (isDefault || kindOf(logic) === PRICING) && (
          <MenuAction icon={isDefault ? StarOff : Star} onClick={() => setDialog('default')}>
            {isDefault ? 'Clear the default' : 'Set as default'}
          </MenuAction>
        )}
        {draft.isChanged && (
          <MenuAction icon={Undo2} onClick={() => setDialog('discard')}>
            Discard changes
          </MenuAction>
        )}
        {!isDeleted && (
          <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
            Delete logic
          </MenuAction>
        )}
      </MoreMenu>
      {Dialog && <Dialog {...props} onClose={() => setDialog(null)} />}
    </>
  );
}
