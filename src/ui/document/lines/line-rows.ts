import { stringifyJson, type Row } from '../../../client/index.ts';
import { inTreeOrder, type Placed } from '../../../protocol/documents/tree.ts';
import type { Line } from '../../../protocol/shapes/document.ts';
import type { CellPlace } from '../../edits/cell-edits.ts';
import { cellKey, toEdit, type Change, type Edit } from '../../edits/edit.ts';
import type { LocalRows } from '../../grid/use-local-grid.ts';
import { Listeners } from '../../listeners.ts';
import type { DocumentStore, Step } from '../state/store.ts';
import { LABEL_FIELD } from '../state/values.ts';
import { changedCells } from './changed-cells.ts';
import { isEditableAt, nameOf, withCellChanges } from './line-cells.ts';
import { cellValuesOf, fieldsOf, type LineField } from './line-fields.ts';

export interface Reveal {
  lineId: string;
  /** The cell that takes the focus. With none, the line is only scrolled to. */
  field?: string;
}

/** A document's lines as the grid's rows, with which of them are folded away or searched for. */
export class LineRows implements LocalRows {
  readonly changes = new Listeners();
  readonly currentChanges = new Listeners();
  /** The grid hears which line to bring into view. */
  readonly reveals = new Listeners<Reveal>();
  rows: readonly Row[] = [];
  fields: readonly LineField[] = [];
  summary: LocalRows['summary'] = { unsaved: [], canUndo: false, canRedo: false };
  search = '';

  private readonly store: DocumentStore;
  private readonly rowOfLine = new WeakMap<Line, Row>();
  private readonly collapsed = new Set<string>();
  private placed = new Map<string, Placed<Line>>();
  private pricedIds = new Set<string>();
  private unread = new Map<string, Edit>();
  private currentId: string | null = null;

  constructor(store: DocumentStore) {
    this.store = store;
    store.changes.subscribe(() => this.followStore());
    this.followStore();
  }

  get current(): Line | undefined {
    return this.lineOf(this.currentId ?? '');
  }

  /** Where new lines go: into the current folder, or into that of the current line. */
  get currentFolder(): Line | undefined {
    const { current } = this;
    return current?.folder ? current : this.lineOf(current?.parentId ?? '');
  }

  lineOf(lineId: string): Line | undefined {
    return this.placed.get(lineId)?.line;
  }

  foldersOf(lineId: string): readonly Line[] {
    return this.placed.get(lineId)?.folders ?? [];
  }

  setCurrent(lineId: string | null): void {
    this.currentId = lineId;
    this.currentChanges.notify();
  }

  find(search: string): void {
    if (search === this.search) return;
    this.search = search;
    this.setCurrent(null);
    this.publish();
  }

  setCollapsed(folderIds: readonly string[], isCollapsed: boolean): void {
    for (const folderId of folderIds) {
      if (isCollapsed) this.collapsed.add(folderId);
      else this.collapsed.delete(folderId);
    }
    this.publish();
  }

  toggle(folderId: string): void {
    this.setCollapsed([folderId], !this.collapsed.has(folderId));
  }

  /** Opens the line's folders, and ends a search that hides it. */
  reveal(wanted: Reveal): void {
    this.setCollapsed(
      this.foldersOf(wanted.lineId).map(({ lineId }) => lineId),
      false,
    );
    if (!this.rows.some(({ typedId }) => typedId === wanted.lineId)) this.find('');
    this.reveals.notify(wanted);
  }

  at(rowId: string, field: string): Edit | undefined {
    return this.unread.get(cellKey({ rowId, field }));
  }

  /** Why the cell cannot be edited, or null if it can. */
  lockAt(lineId: string, name: string): string | null {
    const line = this.lineOf(lineId);
    if (!line) return 'The line has been deleted.';
    if (name === LABEL_FIELD)
      return line.folder ? null : "A product's name cannot be changed here.";
    const field = this.fields.find((each) => each.name === name);
    if (field && isEditableAt(line, field, this.pricedIds.has(lineId))) return null;
    return `${field?.title ?? 'That cell'} cannot be changed for ${nameOf(line)}.`;
  }

  /** A block that reaches a cell which cannot be edited is refused whole. */
  apply(changes: readonly Change[]): void {
    const locked = changes.find(
      ({ rowId, field, problem }) => problem && this.lockAt(rowId, field),
    );
    if (locked) throw new Error(`Nothing was changed. ${locked.problem}`);
    this.store.change((entries) => withCellChanges(entries, changes, (id) => this.lineOf(id)));
  }

  undo(): readonly CellPlace[] {
    return placesOf(this.store.undo());
  }

  redo(): readonly CellPlace[] {
    return placesOf(this.store.redo());
  }

  private followStore(): void {
    const { document, priced, entries, canUndo, canRedo } = this.store.state;
    const placed = inTreeOrder(document.lineItems);
    this.placed = new Map(placed.map((each) => [each.line.lineId, each]));
    this.pricedIds = new Set(priced.lineItems.map(({ lineId }) => lineId));
    this.unread = new Map(entries.unread.map((change) => [cellKey(change), toEdit(change)]));
    this.summary = { unsaved: [...this.unread.values()], canUndo, canRedo };

    const fields = fieldsOf(document.lineItems);
    if (stringifyJson(fields) !== stringifyJson(this.fields)) this.fields = fields;
    this.publish();
    this.currentChanges.notify();
  }

  /** A search shows what matches with its folders, and all that a matching folder holds. */
  private shownLines(): Placed<Line>[] {
    const all = [...this.placed.values()];
    const words = this.search.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) {
      return all.filter(({ folders }) => !folders.some(({ lineId }) => this.collapsed.has(lineId)));
    }
    function matches({ sku, label }: Line): boolean {
      const text = `${sku ?? ''} ${label ?? ''}`.toLowerCase();
      return words.every((word) => text.includes(word));
    }
    const paths = all.map(({ line, folders }) => [...folders, line]);
    const found = new Set(paths.filter((path) => path.some(matches)).flat());
    return all.filter(({ line }) => found.has(line));
  }

  private rowOf({ line, folders }: Placed<Line>): Row {
    const depth = folders.length;
    const isCollapsed = this.collapsed.has(line.lineId) && this.search === '';
    const known = this.rowOfLine.get(line);
    if (known?.depth === depth && known.isCollapsed === isCollapsed) return known;

    const { lineId, sku, label, folder } = line;
    const naming = { typedId: lineId, version: 0, sku, [LABEL_FIELD]: label };
    const row = { ...cellValuesOf(line), ...naming, folder, depth, isCollapsed };
    this.rowOfLine.set(line, row);
    return row;
  }

  private publish(): void {
    const rows = this.shownLines().map((placed) => this.rowOf(placed));
    const isSame =
      rows.length === this.rows.length && rows.every((row, at) => row === this.rows[at]);
    if (!isSame) this.rows = rows;
    this.changes.notify();
  }
}

function placesOf(step: Step | undefined): CellPlace[] {
  return step ? changedCells(step) : [];
}
