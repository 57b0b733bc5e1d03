/** `api.getDatamartRowSet`: the rows that a calculation load reads, and those that it writes. */
import {
  GroovyMap,
  illegalArgument,
  instanceOf,
  iterables,
  MAP,
  Members,
  optional,
  TEXT,
  toJson,
  type MemberTable,
} from '../../../../logic/index.ts';
import { LOAD_TYPES } from '../../../../protocol/analytics/data-loads.ts';
import { allOf, where } from '../../../../protocol/criteria.ts';
import { isJsonObject, sameValue, toText, type JsonObject } from '../../../../protocol/json.ts';
import type { RunLoad } from '../../contract.ts';
import { LOAD_SERVICES } from '../../load-services.ts';
import { queryOn, remembered } from '../../run/data-cache.ts';
import { shortText, type ItemState } from '../../run/item-state.ts';
import { handleMembers } from '../handle.ts';
import { RowMap } from '../rows.ts';
import { loadOutput } from './load-output.ts';
import { Cursor } from './results.ts';
import { findTable, tableNamed, type AnalyticTable } from './tables.ts';
import { typedValue } from './values.ts';

type Side = 'source' | 'target';

function jsonOf(row: GroovyMap): JsonObject {
  const json = toJson(row);
  return isJsonObject(json) ? json : {};
}

/** It remembers what it was, so that only what the logic changes is written back. */
class StoredRow extends GroovyMap {
  readonly table: AnalyticTable;
  private readonly stored: JsonObject;

  constructor(table: AnalyticTable, stored: JsonObject) {
    super();
    this.table = table;
    this.stored = stored;
    for (const { name, type } of table.rowFields) this.set(name, typedValue(stored[name], type));
  }

  /** With its key. Under another key it is another row, and all that it stores is new. */
  changes(): JsonObject {
    const { table, stored } = this;
    const now = jsonOf(this);
    const isChanged = (name: string): boolean => {
      const field = table.findColumn(name)?.field;
      return !field || !sameValue(now[name] ?? null, toJson(typedValue(stored[name], field.type)));
    };
    const keys = table.rowFields.filter(({ key }) => key).map(({ name }) => name);
    const isCopy = keys.some(isChanged);
    const isStored = (name: string): boolean => table.findColumn(name)?.field.expression === null;
    const kept = Object.keys(now).filter(
      (name) => keys.includes(name) || isChanged(name) || (isCopy && isStored(name)),
    );
    return Object.fromEntries(kept.map((name) => [name, now[name]]));
  }
}

export function addTargetRow({ run }: ItemState, row: GroovyMap): void {
  const isOfTarget = row instanceof StoredRow && row.table.reference === run.request.load?.target;
  loadOutput(run).addRow(isOfTarget ? row.changes() : jsonOf(row));
}

function* storedRows(
  state: ItemState,
  which: Side,
  table: AnalyticTable,
): Generator<GroovyMap, void> {
  for (let cursor: string | null = null; ;) {
    const rows: JsonObject[] = state.run.data.ask(LOAD_SERVICES.readRows, { which, cursor });
    if (rows.length === 0) return;
    for (const row of rows) yield new StoredRow(table, row);
    cursor = toText(rows.at(-1)?.id);
  }
}

class RowSet extends Cursor {
  override readonly typeName = 'DatamartRowSet';
  readonly table: AnalyticTable;
  private readonly state: ItemState;

  constructor(state: ItemState, load: RunLoad, which: Side) {
    const table = tableNamed(state, load[which]);
    super(storedRows(state, which, table));
    this.state = state;
    this.table = table;
    const { currentItem } = state.item;
    const isAtRow = currentItem && !load.isDistributed && table.reference === load.source;
    if (isAtRow) this.current = new StoredRow(table, currentItem);
  }

  override get members(): MemberTable {
    return rowSetMembers;
  }

  write(row: GroovyMap): void {
    const { state, table } = this;
    if (table.reference !== state.run.request.load?.target) {
      throw illegalArgument(`The load only reads ${table.title}. Write to the row set "target".`);
    }
    addTargetRow(state, row);
  }
}

export const rowSetMembers: Members<RowSet> = new Members(
  instanceOf('DatamartRowSet', RowSet),
  iterables,
);

rowSetMembers.method('next', [], (rows) => rows.next());
rowSetMembers.method('getCurrentRow', [], ({ current }) => current);
rowSetMembers.method('getTable', [], ({ table }) => table);
rowSetMembers.action(['addRow', 'updateRow'], [MAP], (rows, row) => rows.write(row));

/** Each element that asks gets the same one, at the same row. */
const openRowSets = new WeakMap<ItemState, Map<Side, RowSet>>();

function rowSetOf(state: ItemState, which: string): RowSet | null {
  if (which !== 'source' && which !== 'target')
    throw illegalArgument(`A row set is "source" or "target", not "${which}".`);
  const { load } = state.run.request;
  if (!load) return null;
  const open = openRowSets.get(state) ?? new Map<Side, RowSet>();
  openRowSets.set(state, open);
  return remembered(open, which, () => new RowSet(state, load, which));
}

const api = handleMembers();

api.method('getDatamartRowSet', [optional(TEXT)], ({ state }, which = 'target') =>
  rowSetOf(state, which),
);

api.method('findDataLoad', [TEXT, TEXT, TEXT], ({ state }, label, typeName, target) => {
  const type = Object.entries(LOAD_TYPES).find((names) =>
    names.some((name) => name === typeName),
  )?.[0];
  if (type === undefined)
    throw illegalArgument(`"${typeName}" is not one of ${Object.values(LOAD_TYPES).join(', ')}.`);
  const source = { typeCode: 'DMDL' };
  const criteria = allOf(
    where.equals('label', shortText(label)),
    where.equals('type', type),
    where.inSet(
      'targetName',
      (['DM', 'DMDS'] as const).flatMap((code) => findTable(state, target, code)?.reference ?? []),
    ),
  );
  const [only, second] = state.run.data.find(queryOn(source, criteria));
  return only && !second ? new RowMap(source, only) : null;
});

export { api as dataLoadApi };
