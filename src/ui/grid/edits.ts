import { ConflictError, idOf, where, type Row, type Scalar } from '../../client/index.ts';
import { sameValue } from '../../protocol/json.ts';
import { fromEditText } from '../typed-value.ts';
import { formatCell } from './columns.ts';
import type { GridColumn, GridSource } from './types.ts';

interface EditBase {
  rowId: string;
  field: string;
  /** For messages, such as "PU-1001, Manual price". */
  place: string;
  /** As typed. */
  text: string;
  /** As the cell shows it. */
  shown: string;
}

type EditState =
  | { status: 'saving' | 'saved' }
  | { status: 'failed'; reason: string; retry?: () => void }
  | { status: 'conflict'; before: string; stored: string; retry: () => void };

export type Edit = EditBase & EditState;

export interface EditRequest<R extends Row> {
  source: GridSource<R>;
  /** The row as it was when the user began to type. */
  row: R;
  rowName: string;
  column: GridColumn<R>;
  text: string;
  /** Receives each newer state of the row that the save brings to light. */
  onRow: (row: R) => void;
}

const SAVED_MARK_MS = 4000;
/** A row that changes this often while it is saved is reported, not chased. */
const MAX_ATTEMPTS = 3;

async function fetchRow<R extends Row>(source: GridSource<R>, row: R): Promise<R> {
  const { rows } = await source.fetch({ data: where.equals('id', idOf(row)), endRow: 1 });
  if (!rows[0]) throw new Error(`This ${source.noun} has been deleted.`);
  return rows[0];
}

/** The edits of one table from the keystroke until they are saved. It outlives the grid on screen. */
export class Edits {
  private readonly byCell = new Map<string, Edit>();
  private readonly saving = new Set<Promise<void>>();
  private readonly listeners = new Set<() => void>();
  private snapshot: readonly Edit[] = [];

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly all = (): readonly Edit[] => this.snapshot;

  at(rowId: string, field: string): Edit | undefined {
    return this.byCell.get(`${rowId}/${field}`);
  }

  hasUnsaved(): boolean {
    return this.snapshot.some((edit) => edit.status !== 'saved');
  }

  /** Resolves once no save is under way. */
  async settled(): Promise<void> {
    while (this.saving.size > 0) await Promise.all(this.saving);
  }

  discard(edit: Edit): void {
    if (this.at(edit.rowId, edit.field) !== edit) return;
    this.byCell.delete(`${edit.rowId}/${edit.field}`);
    this.publish();
  }

  submit<R extends Row>(request: EditRequest<R>): void {
    const { row, column, text } = request;
    const { value, problem } = fromEditText(text, column);
    const base: EditBase = {
      rowId: row.typedId,
      field: column.name,
      place: `${request.rowName}, ${column.title}`,
      text,
      shown: problem === undefined ? formatCell(column, row, value) : text,
    };
    if (problem !== undefined) {
      this.put({ ...base, status: 'failed', reason: `${problem}.` });
      return;
    }

    const earlier = this.at(base.rowId, base.field);
    if (earlier?.status !== 'saving' && sameValue(value, row[column.name])) {
      if (earlier && earlier.status !== 'saved') this.discard(earlier);
      return;
    }

    const edit = this.put({ ...base, status: 'saving' });
    const work = this.save(request, value)
      .catch((error: Error): EditState => ({
        status: 'failed',
        reason: error.message,
        retry: () => this.submit(request),
      }))
      .then((state) => this.finish(edit, state))
      .finally(() => this.saving.delete(work));
    this.saving.add(work);
  }

  /** A colleague's change to another field, or a recalculation, is no conflict with this edit. */
  private async save<R extends Row>(request: EditRequest<R>, value: Scalar): Promise<EditState> {
    const { source, column, onRow } = request;
    let { row } = request;
    const data = { typedId: row.typedId, [column.name]: value };

    for (let attempt = 1; ; attempt += 1) {
      try {
        onRow((await source.save?.({ data, oldValues: row })) ?? (await fetchRow(source, row)));
        return { status: 'saved' };
      } catch (error) {
        if (!(error instanceof ConflictError) || attempt === MAX_ATTEMPTS) throw error;
      }

      const current = await fetchRow(source, row);
      onRow(current);
      if (sameValue(current[column.name], value)) return { status: 'saved' };
      if (!sameValue(current[column.name], row[column.name])) {
        return {
          status: 'conflict',
          before: formatCell(column, row, row[column.name]),
          stored: formatCell(column, current, current[column.name]),
          retry: () => this.submit({ ...request, row: current }),
        };
      }
      row = current;
    }
  }

  private finish(edit: Edit, state: EditState): void {
    // A later edit of the cell has taken its place.
    if (this.at(edit.rowId, edit.field) !== edit) return;
    const finished = this.put({ ...edit, ...state });
    if (state.status === 'saved') setTimeout(() => this.discard(finished), SAVED_MARK_MS);
  }

  private put(edit: Edit): Edit {
    this.byCell.set(`${edit.rowId}/${edit.field}`, edit);
    this.publish();
    return edit;
  }

  private publish(): void {
    this.snapshot = [...this.byCell.values()];
    for (const listener of this.listeners) listener();
  }
}
