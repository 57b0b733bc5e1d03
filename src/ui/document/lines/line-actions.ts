/** What the toolbar and the keys do with the selected lines. */
import { formatCount } from '../../format.ts';
import { SELECTING_KEY } from '../../grid/CellEditor.tsx';
import type { SheetState } from '../../grid/grid-state.ts';
import { notifyDone, notifyFailure } from '../../notify.ts';
import type { Editor } from '../context.ts';
import { sameEntries, type Entries, type LineEntry } from '../state/entries.ts';
import {
  addLines,
  groupLines,
  indent,
  moveInto,
  newFolder,
  outdent,
  removeLines,
  shift,
  type LineIds,
} from '../state/structure.ts';
import { LABEL_FIELD } from '../state/values.ts';

export interface LineActions {
  addFolder: () => void;
  group: () => void;
  rename: () => void;
  moveUp: () => void;
  moveDown: () => void;
  indent: () => void;
  outdent: () => void;
  moveInto: (folderId: string | null) => void;
  remove: () => void;
}

const FOLDER_NAME = 'New folder';

/** A step that passes a limit says so, and changes nothing. */
function reported<Given extends unknown[]>(
  act: (...given: Given) => void,
): (...given: Given) => void {
  return (...given) => {
    try {
      act(...given);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      notifyFailure(error);
    }
  };
}

export function lineActions({ store, lines }: Editor, grid: SheetState): LineActions {
  const { api, sheet, range } = grid;

  function selectedIds(): LineIds {
    const { bounds } = range;
    if (!bounds) return new Set(lines.current ? [lines.current.lineId] : []);
    return new Set(lines.rows.slice(bounds.top, bounds.bottom + 1).map(({ typedId }) => typedId));
  }

  function rename(lineId = lines.current?.lineId): void {
    if (lineId === undefined) return;
    lines.reveal({ lineId, field: LABEL_FIELD });
    // The row has to be drawn first, and by then a fast typist has opened the editor.
    setTimeout(() => {
      const rowIndex = api?.getRowNode(lineId)?.rowIndex;
      if (rowIndex == null || api?.getEditingCells().length !== 0) return;
      api.startEditingCell({ rowIndex, colKey: LABEL_FIELD, key: SELECTING_KEY });
    });
  }

  /** The lines stay selected, so that the key can be pressed again. */
  function move(update: (entries: Entries, ids: LineIds) => Entries): void {
    const ids = selectedIds();
    const [first] = ids;
    const column = range.anchor?.column ?? 0;
    if (first === undefined) return;
    store.change((entries) => {
      const moved = update(entries, ids);
      return sameEntries(moved, entries) ? entries : moved;
    });
    lines.reveal({ lineId: first, field: sheet?.columns[column]?.name });
    const places = lines.rows.flatMap(({ typedId }, row) => (ids.has(typedId) ? row : []));
    const [top, bottom] = [places[0], places.at(-1)];
    if (top === undefined || bottom === undefined) return;
    if (bottom - top < places.length) range.select({ row: top, column }, { row: bottom, column });
  }

  function remove(): void {
    const { top: row = 0, left: column = 0 } = range.bounds ?? {};
    const ids = selectedIds();
    const before = store.state.entries.lines.length;
    if (ids.size === 0) return;
    store.change((entries) => removeLines(entries, ids));
    const count = before - store.state.entries.lines.length;
    if (count > 1) notifyDone(`${formatCount(count, 'row')} deleted. Undo brings them back.`);
    if (lines.rows.length > 0) sheet?.focus(sheet.clamp({ row, column }));
  }

  function withNewFolder(update: (entries: Entries, folder: LineEntry) => Entries): void {
    const folder = newFolder(FOLDER_NAME);
    store.change((entries) => update(entries, folder));
    rename(folder.lineId);
  }

  return {
    addFolder: reported(() =>
      withNewFolder((entries, folder) => addLines(entries, [folder], null)),
    ),
    group: reported(() =>
      withNewFolder((entries, folder) => groupLines(entries, selectedIds(), folder)),
    ),
    rename: () => rename(),
    moveUp: () => move((entries, ids) => shift(entries, ids, 'up')),
    moveDown: () => move((entries, ids) => shift(entries, ids, 'down')),
    indent: reported(() => move(indent)),
    outdent: () => move(outdent),
    moveInto: reported((folderId) => move((entries, ids) => moveInto(entries, ids, folderId))),
    remove,
  };
}
