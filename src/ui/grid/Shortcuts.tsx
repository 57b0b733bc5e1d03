import { ActionIcon, Popover } from '@mantine/core';
import { Keyboard } from 'lucide-react';
import type { ReactElement } from 'react';
import { KeyTable } from '../layout/KeyTable.tsx';

const SELECTING = {
  'Shift+arrows': 'Select a range; with Ctrl, to the edge',
  'Ctrl+A, Ctrl+Space': 'Select everything, or the column',
  'Ctrl+C': 'Copy',
  'Esc, then Tab': 'Leave the grid',
};

const EDITING = {
  'Type, or F2': 'Replace or edit a value',
  '+3%, -0.50': 'Change a price by that much',
  '=-5': 'Enter a negative price',
  'Ctrl+Enter': 'Enter it in every selected cell',
  'Ctrl+X, Ctrl+V': 'Cut and paste',
  'Ctrl+D': 'Fill down',
  Delete: 'Clear',
  'Ctrl+Z, Ctrl+Y': 'Undo and redo',
};

interface ShortcutsProps {
  canEdit: boolean;
  /** What this kind of grid adds, by its keys. */
  own: Record<string, string>;
}

export function Shortcuts({ canEdit, own }: ShortcutsProps): ReactElement {
  return (
    <Popover position="top-end" trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          size={24}
          visibleFrom="sm"
          aria-label="Keyboard shortcuts"
        >
          <Keyboard size={15} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown p={6}>
        <KeyTable keys={{ ...SELECTING, ...(canEdit && EDITING), ...own }} />
      </Popover.Dropdown>
    </Popover>
  );
}
