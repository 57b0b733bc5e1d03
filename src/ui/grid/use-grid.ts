import type { GridApi } from 'ag-grid-community';
import { useMemo, useState } from 'react';
import { allOf, type Criteria, type Row } from '../../client/index.ts';
import { sameValue, type Json } from '../../protocol/json.ts';
import { fetchRows } from '../../tables/fetch-rows.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import { keyOf, type Table } from '../../tables/table.ts';
import { useEdits } from '../edits/EditsProvider.tsx';
import { readFilter, writeFilter } from '../filters/filter-text.ts';
import { useClient } from '../session.ts';
import { Cells } from './cells.ts';
import { columnsOf, searchCriteria, type GridColumn } from './columns.ts';
import { Datasource, type LoadState } from './datasource.ts';
import type { GridState, GridView } from './grid-state.ts';
import { fitted } from './layout.ts';
import { Range } from './range.ts';
import { NO_ROWS, tickedRows } from './row-selection.ts';
import { Sheet } from './sheet.ts';
import { useLayout } from './use-layout.ts';

/** `table`, `columns` and `scope` must keep their identity between renders. */
export interface GridOptions {
  table: Table;
  /** By default, one for each field. */
  columns?: readonly GridColumn[];
  scope?: Criteria;
  canEdit: boolean;
  view: GridView;
  onViewChange: (change: GridView) => void;
  /** Set where one table is shown in two ways, so that each has its own layout. */
  layoutName?: string;
}

const NOT_LOADED: LoadState = { rowCount: null, error: null, sample: [] };

/** State that starts afresh whenever `owner` is another object. */
function useStateOf<Value>(owner: object, initial: Value): [Value, (value: Value) => void] {
  const [state, setState] = useState({ owner, value: initial });
  const set = useMemo(() => (value: Value) => setState({ owner, value }), [owner]);
  return [state.owner === owner ? state.value : initial, set];
}

/** The same object for as long as its content is the same. */
function useSteady<Value extends Json>(value: Value): Value {
  const [kept, keep] = useState(value);
  if (sameValue(kept, value)) return kept;
  keep(value);
  return value;
}

export function useGrid(options: GridOptions): GridState {
  const { table, scope, canEdit, view, onViewChange } = options;
  const client = useClient();
  const commands = useMemo(() => rowCommands(client, table.address), [client, table.address]);
  const edits = useEdits(table);
  const given = useMemo(() => options.columns ?? columnsOf(table), [options.columns, table]);
  const cells = useMemo(() => new Cells(edits, given), [edits, given]);

  const filter = useMemo(() => readFilter(view.filter), [view.filter]);
  // Columns that only look different must not load the rows anew, which would close an open editor.
  const search = useSteady(searchCriteria(given, view.q));
  const criteria = useMemo(() => allOf(scope, search, filter), [scope, search, filter]);
  // A link or a saved view may name a column that no longer exists.
  const exists = (key: string): boolean => given.some(({ name }) => name === key.replace(/^-/, ''));
  const sortBy = useSteady(view.sort?.split(',').filter(exists) ?? []);

  // Rows that a new filter hides must not stay ticked, nor be counted.
  const [selection, setSelection] = useStateOf(criteria, NO_ROWS);
  const [load, setLoad] = useStateOf(criteria, NOT_LOADED);
  const ticked = useMemo(
    () => tickedRows(selection, { criteria, count: load.rowCount ?? 0 }),
    [selection, criteria, load.rowCount],
  );

  // Columns are fitted once, so that they do not move with each search.
  const [sample, setSample] = useStateOf(edits, NOT_LOADED.sample);
  if (sample.length === 0 && load.sample.length > 0) setSample(load.sample);
  const sized = useMemo(() => fitted(given, sample), [given, sample]);
  const layout = useLayout(options.layoutName ?? keyOf(table.address), sized);
  const { shownColumns } = layout;

  const [range] = useState(() => new Range());
  // Another table gets another AG Grid.
  const [api, attach] = useStateOf<GridApi<Row> | null>(edits, null);
  const datasource = useMemo(
    () => new Datasource(commands.fetch, criteria, setLoad),
    [commands, criteria, setLoad],
  );
  const refresh = useMemo(() => {
    if (!api) return null;
    return () => {
      datasource.countAgain();
      api.refreshInfiniteCache();
    };
  }, [api, datasource]);
  const sheet = useMemo(() => {
    if (!api || !refresh) return null;
    const query = { data: criteria, sortBy, noCount: true };
    return new Sheet({
      api,
      range,
      edits,
      cells,
      refresh,
      columns: shownColumns,
      howToAddRows: 'To add rows, import them.',
      fetchRange: (startRow, endRow, signal) =>
        fetchRows(commands, { ...query, startRow, endRow }, signal),
    });
  }, [api, range, edits, cells, refresh, shownColumns, commands, criteria, sortBy]);

  return {
    ...layout,
    table,
    commands,
    canEdit,
    edits,
    cells,
    view,
    changeView: onViewChange,
    sortBy,
    filter,
    setFilter: (next) => onViewChange({ filter: writeFilter(next) }),
    scope,
    criteria,
    range,
    selection,
    setSelection,
    ticked,
    datasource,
    load,
    api,
    sheet,
    refresh,
    attach,
  };
}
