import { Group, Text } from '@mantine/core';
import { ClientSideRowModelModule, RowStyleModule, type GridOptions } from 'ag-grid-community';
import { PackagePlus, SearchX } from 'lucide-react';
import { useSyncExternalStore, type ReactElement } from 'react';
import type { Row } from '../../../client/index.ts';
import { NoteIcon } from '../../AlertNotes.tsx';
import { formatCount } from '../../format.ts';
import type { SheetState } from '../../grid/grid-state.ts';
import type { KeyActions } from '../../grid/keys.ts';
import type { Bounds } from '../../grid/range.ts';
import { Overlay, SheetGrid } from '../../grid/SheetGrid.tsx';
import { StatusBar } from '../../grid/StatusBar.tsx';
import { Message } from '../../layout/states.tsx';
import { joinNotes } from '../../lists/item-notes.tsx';
import { useCurrentLine, useDocument, useEditor } from '../context.ts';
import type { LineActions } from './line-actions.ts';
import { nameOf, notesOfLine } from './line-cells.ts';
import { SKU_FIELD } from './line-columns.tsx';
import classes from '../document.module.css';

interface LinesGridProps {
  grid: SheetState;
  actions: LineActions;
  onPasteProducts: (block: string[][]) => void;
  onOpenLine: () => void;
}

const MODULES = [ClientSideRowModelModule, RowStyleModule];

const OPTIONS: GridOptions<Row> = {
  // The order of the lines is the user's own.
  defaultColDef: { sortable: false, wrapHeaderText: true },
  rowClassRules: { [`${classes.folderRow}`]: ({ data }) => data?.folder === true },
  suppressOverlays: ['loading'],
  suppressScrollOnNewData: true,
};

const READING_KEYS = {
  'Enter on a SKU': "Show the line's details",
  Space: 'Collapse or expand a folder',
  'Ctrl+F': 'Find a line',
};

const EDITING_KEYS = {
  'Ctrl+I': 'Add a product',
  'Ctrl+G': 'Group the lines in a new folder',
  'Alt+Shift+↑ ↓': 'Move the lines up or down',
  'Alt+Shift+→ ←': 'Move them into the folder above, or out of theirs',
  'Ctrl+Delete': 'Delete the lines',
  'Ctrl+S': 'Save',
};

function editingKeys(actions: LineActions): KeyActions {
  return {
    'mod+g': actions.group,
    'mod+delete': actions.remove,
    'mod+backspace': actions.remove,
    'alt+shift+arrowup': actions.moveUp,
    'alt+shift+arrowdown': actions.moveDown,
    'alt+shift+arrowright': actions.indent,
    'alt+shift+arrowleft': actions.outdent,
  };
}

function NoLines(): ReactElement | null {
  const { lines, canEdit } = useEditor();
  const hasRows = useSyncExternalStore(lines.changes.subscribe, () => lines.rows.length > 0);
  const isEmpty = useDocument(({ entries }) => entries.lines.length === 0);
  if (hasRows) return null;
  return (
    <Overlay>
      {isEmpty ? (
        <Message icon={PackagePlus} title="No lines yet">
          {canEdit && 'Search for a product above, or paste SKUs and quantities from Excel there.'}
        </Message>
      ) : (
        <Message icon={SearchX} title="No line matches">
          Search by SKU, product or folder.
        </Message>
      )}
    </Overlay>
  );
}

/** The current line's alerts in words, wherever the grid is scrolled to. */
function CurrentNotes(): ReactElement | null {
  const line = useCurrentLine();
  const unread = useDocument(({ entries }) => entries.unread)
    .filter(({ rowId }) => rowId === line?.lineId)
    .map(({ problem = '' }) => ({ message: problem, isSevere: true }));
  const notes = line ? [...unread, ...notesOfLine(line)] : [];
  if (!line || notes.length === 0) return null;
  return (
    <Group gap={6} wrap="nowrap" miw={0}>
      <NoteIcon isSevere={notes.some(({ isSevere }) => isSevere)} label="Alert" />
      <Text size="xs" truncate>
        {nameOf(line)}: {joinNotes(notes)}
      </Text>
    </Group>
  );
}

function LinesStatus({ grid }: { grid: SheetState }): ReactElement {
  const count = useDocument(({ entries }) => entries.lines.filter(({ folder }) => !folder).length);
  const shortcuts = { ...READING_KEYS, ...(grid.canEdit && EDITING_KEYS) };
  return (
    <StatusBar grid={grid} count={formatCount(count, 'line')} shortcuts={shortcuts}>
      <CurrentNotes />
    </StatusBar>
  );
}

export function LinesGrid({
  grid,
  actions,
  onPasteProducts,
  onOpenLine,
}: LinesGridProps): ReactElement {
  const { lines, canEdit } = useEditor();

  function toggleFolder(): void {
    if (lines.current?.folder) lines.toggle(lines.current.lineId);
  }

  function takePaste(block: string[][], { left }: Bounds): boolean {
    const isOnSku = grid.shownColumns[left]?.name === SKU_FIELD;
    if (isOnSku) onPasteProducts(block);
    return isOnSku;
  }

  return (
    <SheetGrid
      grid={grid}
      modules={MODULES}
      options={OPTIONS}
      keys={{ inCell: { space: toggleFolder, ...(canEdit && editingKeys(actions)) } }}
      takePaste={takePaste}
      onOpenRow={onOpenLine}
      overlay={<NoLines />}
      statusBar={<LinesStatus grid={grid} />}
    />
  );
}
