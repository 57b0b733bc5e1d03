import { ActionIcon } from '@mantine/core';
import { Redo2, Undo2 } from 'lucide-react';
import { useSyncExternalStore, type ReactElement } from 'react';
import { IconButton } from '../layout/IconButton.tsx';
import type { SheetState } from './grid-state.ts';
import { stepHistory } from './keys.ts';

export function UndoButtons({ grid }: { grid: SheetState }): ReactElement {
  const { edits } = grid;
  const canUndo = useSyncExternalStore(edits.changes.subscribe, () => edits.summary.canUndo);
  const canRedo = useSyncExternalStore(edits.changes.subscribe, () => edits.summary.canRedo);
  return (
    <ActionIcon.Group>
      <IconButton
        label="Undo"
        icon={Undo2}
        disabled={!canUndo}
        onClick={() => stepHistory(grid, 'undo')}
      />
      <IconButton
        label="Redo"
        icon={Redo2}
        disabled={!canRedo}
        onClick={() => stepHistory(grid, 'redo')}
      />
    </ActionIcon.Group>
  );
}
