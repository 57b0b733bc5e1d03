/** `dist`, which the logic of a distributed calculation load has. */
import {
  ANY,
  formatCount,
  fromJson,
  illegalArgument,
  limitExceeded,
  MAP,
  optional,
  mapFromJson,
  type Value,
} from '../../../../logic/index.ts';
import { referenceTo } from '../../../../protocol/analytics/collections.ts';
import { RESULT_TABLE, resultTableOf } from '../../../../protocol/analytics/data-loads.ts';
import { Limits } from '../../../../protocol/limits.ts';
import type { RunLoad } from '../../contract.ts';
import { LOAD_SERVICES, type DeclaredItem } from '../../load-services.ts';
import { shortText, type ItemState } from '../../run/item-state.ts';
import { filterFromMap } from '../filters.ts';
import { Handle, handleMembers } from '../handle.ts';
import { loadOutput } from './load-output.ts';
import { addTargetRow } from './row-sets.ts';
import { AnalyticTable, tableNamed } from './tables.ts';

function loadOf({ run }: ItemState): RunLoad {
  if (!run.request.load) throw new Error('Only a data load has dist.');
  return run.request.load;
}

function itemsOf(state: ItemState): Map<string, DeclaredItem> {
  if (loadOf(state).stage === 'init') return loadOutput(state.run).items;
  throw illegalArgument(
    'Items are made at the start. Give the element the context calculation-init.',
  );
}

function keyOf(key: Value): string | null {
  return key === null ? null : shortText(key);
}

export const loaderMembers = handleMembers();

loaderMembers.action('addRow', [MAP], ({ state }, row) => addTargetRow(state, row));
loaderMembers.action(['flush', 'close'], [], ({ state }) => loadOutput(state.run).flush());

export const distMembers = handleMembers();

distMembers.method('getTarget', [], ({ state }) => loadOf(state).target);
distMembers.method('getSource', [], ({ state }) => loadOf(state).source);
distMembers.method('getFilter', [], ({ state }) => {
  const filter = state.run.data.recall(LOAD_SERVICES.filter, {});
  return filterFromMap(mapFromJson(filter));
});
distMembers.method('getCalcItem', [], ({ state }) => fromJson(state.item.currentItem));
distMembers.method(
  'getDataLoader',
  [],
  ({ state }) => new Handle('DataLoader', loaderMembers, state),
);
distMembers.method('getResultTable', [], ({ state }) => {
  const { definition } = tableNamed(state, loadOf(state).target);
  loadOutput(state.run).flush();
  return new AnalyticTable(referenceTo('DMDS', RESULT_TABLE), resultTableOf(definition));
});

distMembers.method(
  'addOrUpdateCalcItem',
  [ANY, ANY, optional(ANY)],
  ({ state }, first, second, scope = null) => {
    const items = itemsOf(state);
    const item = { key1: keyOf(first), key2: keyOf(second), scope: state.run.results.write(scope) };
    items.set(JSON.stringify([item.key1, item.key2]), item);
    if (items.size <= Limits.loadItems) return fromJson(item);
    throw limitExceeded(`A load cannot have more than ${formatCount(Limits.loadItems)} items.`);
  },
);
distMembers.method('deleteCalcItems', [], ({ state }) => {
  const items = itemsOf(state);
  const { size } = items;
  items.clear();
  return size;
});
