import { Button, Menu } from '@mantine/core';
import { Ban, Check, Copy, FileOutput, Plus, Send, Settings, Trash2, Undo2, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PriceGrid } from '../../client/index.ts';
import type { GridAction } from '../../protocol/shapes/grid-action.ts';
import { formatCount } from '../../ui/format.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { RecalculateButton } from '../../ui/lists/RecalculateButton.tsx';
import type { ListItems } from '../../ui/lists/use-list-items.ts';
import { usePermission } from '../../ui/session.ts';
import { ACTION_WORDS } from './action-words.ts';
import type { GridDialog } from './OpenDialog.tsx';

interface GridActionsProps {
  grid: PriceGrid;
  items: ListItems;
  /** How many items wait for this user's decision. Null if the server cannot tell. */
  toDecide: number | null;
  onDialog: (dialog: GridDialog) => void;
}

export function GridActions({ grid, items, toDecide, onDialog }: GridActionsProps): ReactElement {
  const { edits, ticked, selection, canEdit } = items.grid;
  const canConvert = usePermission('priceLists.edit');
  const hasItems = grid.numberOfItems > 0;

  /** A price that was typed just before the click has to be stored first. */
  function open(dialog: GridDialog): () => void {
    return () => void edits.settled().then(() => onDialog(dialog));
  }

  function propsFor(action: GridAction): { onClick: () => void; children: string } {
    const { verb, takes } = ACTION_WORDS[action];
    const what = ticked ? `${formatCount(ticked.count)} selected` : `${takes} prices`;
    return { onClick: open(action), children: `${verb} ${what}` };
  }

  const convert = canConvert && hasItems && (
    <MenuAction icon={FileOutput} onClick={open('convert')}>
      Convert to a price list
    </MenuAction>
  );
  return (
    <>
      {canEdit && (
        <Button variant="default" leftSection={<Plus size={15} />} onClick={open('add')}>
          Add products
        </Button>
      )}
      {canEdit && (hasItems || grid.status !== 'DRAFT') && (
        <RecalculateButton list={items.list} selection={selection} />
      )}
      {canEdit && hasItems && <Button leftSection={<Send size={15} />} {...propsFor('SUBMIT')} />}
      {Boolean(toDecide) && (
        <>
          <Button variant="default" leftSection={<X size={15} />} {...propsFor('DENY')} />
          <Button leftSection={<Check size={15} />} {...propsFor('APPROVE')} />
        </>
      )}
      {!canEdit && convert && <MoreMenu>{convert}</MoreMenu>}
      {canEdit && (
        <MoreMenu>
          {hasItems && <MenuAction icon={Ban} {...propsFor('REJECT')} />}
          {toDecide !== null && grid.numberOfSubmittedItems > 0 && (
            <MenuAction icon={Undo2} {...propsFor('WITHDRAW')} />
          )}
          {hasItems && <Menu.Divider />}
          <MenuAction icon={Copy} onClick={open('copy')}>
            Copy grid
          </MenuAction>
          {convert}
          <MenuAction icon={Settings} onClick={open('settings')}>
            Grid settings
          </MenuAction>
          <MenuAction icon={Trash2} isDestructive onClick={open('delete')}>
            Delete grid
          </MenuAction>
        </MoreMenu>
      )}
    </>
  );
}
