import type { IDatasource, IGetRowsParams, SortModelItem } from 'ag-grid-community';
import type { Criteria, Row } from '../../client/index.ts';
import type { RowCommands } from '../../tables/table.ts';

export interface LoadState {
  /** Null until it is known. */
  rowCount: number | null;
  error: Error | null;
  /** The first rows that came. */
  sample: readonly Row[];
}

export function toSortBy(sortModel: readonly Pick<SortModelItem, 'colId' | 'sort'>[]): string[] {
  return sortModel.map(({ colId, sort }) => (sort === 'desc' ? `-${colId}` : colId));
}

/** Feeds AG Grid one block at a time. It ignores answers to an earlier sort order by itself. */
export class Datasource implements IDatasource {
  private readonly fetch: RowCommands['fetch'];
  private readonly criteria: Criteria;
  private readonly onState: (state: LoadState) => void;
  /** For each request under way, the rows that were saved since it began. */
  private readonly savedMeanwhile = new Set<Map<string, Row>>();
  private requests = new AbortController();
  private count: number | null = null;
  private sample: readonly Row[] = [];
  private reported: LoadState | null = null;
  private needsCount = true;

  constructor(
    fetch: RowCommands['fetch'],
    criteria: Criteria,
    onState: (state: LoadState) => void,
  ) {
    this.fetch = fetch;
    this.criteria = criteria;
    this.onState = onState;
  }

  getRows(params: IGetRowsParams): void {
    void this.load(params);
  }

  destroy(): void {
    this.requests.abort();
    this.requests = new AbortController();
  }

  /** Counting can cost more than a block does, so only the first block of a refresh counts. */
  countAgain(): void {
    this.needsCount = true;
  }

  /** A block that was read before a save may arrive after it, and must not bring old rows back. */
  noteSaved(rows: ReadonlyMap<string, Row>): void {
    for (const saved of this.savedMeanwhile) {
      for (const [typedId, row] of rows) saved.set(typedId, row);
    }
  }

  /** Most blocks change nothing, and the screen is then not drawn again. */
  private report(error: Error | null, signal: AbortSignal): void {
    const { count: rowCount, sample, reported } = this;
    const isSame =
      rowCount === reported?.rowCount && error === reported.error && sample === reported.sample;
    if (signal.aborted || isSame) return;
    this.reported = { rowCount, error, sample };
    this.onState(this.reported);
  }

  private async load(params: IGetRowsParams): Promise<void> {
    const { startRow, endRow } = params;
    const { signal } = this.requests;
    const noCount = !this.needsCount;
    const saved = new Map<string, Row>();
    this.needsCount = false;
    this.savedMeanwhile.add(saved);

    function newest(row: Row): Row {
      const other = saved.get(row.typedId);
      return other && other.version > row.version ? other : row;
    }

    try {
      const sortBy = toSortBy(params.sortModel);
      const query = { data: this.criteria, startRow, endRow, sortBy, noCount };
      const { rows, totalRows } = await this.fetch(query, signal);
      const isPastKnownEnd = this.count !== null && startRow >= this.count;
      const isLastBlock = rows.length < endRow - startRow && !isPastKnownEnd;
      this.count = totalRows ?? (isLastBlock ? startRow + rows.length : this.count);
      params.successCallback(rows.map(newest), this.count ?? undefined);
      if (this.sample.length === 0) this.sample = rows;
      this.report(null, signal);
    } catch (error) {
      this.needsCount ||= !noCount;
      params.failCallback();
      if (error instanceof Error) this.report(error, signal);
    } finally {
      this.savedMeanwhile.delete(saved);
    }
  }
}
