import { ArrowDown, ArrowUp, Copy, Pencil, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { MenuAction, MoreMenu } from '../../../ui/layout/MoreMenu.tsx';
import type { ElementActions } from './use-element-actions.tsx';

interface ElementMenuProps {
  actions: ElementActions;
  index: number;
  count: number;
}

export function ElementMenu({
  actions: { ask, move },
  index,
  count,
}: ElementMenuProps): ReactElement {
  return (
    <MoreMenu label="Actions on the element" isQuiet>
      <MenuAction icon={Pencil} onClick={() => ask('rename')}>
        Rename
      </MenuAction>
      <MenuAction icon={Copy} onClick={() => ask('duplicate')}>
        Duplicate
      </MenuAction>
      {index > 0 && (
        <MenuAction icon={ArrowUp} onClick={() => move(index, index - 1)}>
          Move up
        </MenuAction>
      )}
      {index < count - 1 && (
        <MenuAction icon={ArrowDown} onClick={() => move(index, index + 1)}>
          Move down
        </MenuAction>
      )}
      <MenuAction icon={Trash2} isDestructive onClick={() => ask('delete')}>
        Delete element
      </MenuAction>
    </MoreMenu>
  );
}
