/** Where a run takes place: its item, its list, its user and its partition. */
import {
  fromJson,
  GroovySet,
  illegalArgument,
  INT,
  nullable,
  optional,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import { allOf } from '../../../protocol/criteria.ts';
import { isJsonArray, isJsonObject, toText } from '../../../protocol/json.ts';
import { findListType } from '../../../protocol/list-types.ts';
import { ROLE_NAMES } from '../../../protocol/permissions.ts';
import { parseTypedId } from '../../../protocol/typed-id.ts';
import { queryOn, type Source } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { ownValue } from '../run/own-value.ts';
import { perRun } from '../run/per-run.ts';
import { SERVICES } from '../services.ts';
import { handleMembers } from './handle.ts';
import { describeRows, RowMap } from './rows.ts';
import { mapOf } from './settings.ts';

const SKUS_PER_CALL = 200;

function itemsOf(typedId: string | null | undefined): Source | null {
  const list = parseTypedId(typedId ?? '');
  const type = findListType(list?.typeCode);
  return list && type ? { typeCode: type.itemCode, table: String(list.id) } : null;
}

/** The items of the list that is being calculated. */
function itemsOfList({ run }: ItemState): Source | null {
  return itemsOf(run.request.list?.typedId);
}

function findItem(
  state: ItemState,
  items: Source,
  { call, sku, key2 }: { call: string; sku: string; key2: string | null },
): Value {
  const { data } = state.run;
  const upcoming = (): string[] => (sku === state.item.sku ? data.skusFrom(state.index) : []);
  const rows = data
    .detailRows(items, 'sku')
    .get(shortText(sku), null, upcoming)
    .filter((row) => key2 === null || row.key2 === key2);
  state.recordRead(() => ({ call: `${call}(${sku})`, ...describeRows(state, items, rows) }));
  return rows[0] ? new RowMap(items, rows[0]) : null;
}

function currentField({ item }: ItemState, field: string): Value {
  return fromJson(ownValue(item.currentItem, field));
}

/** A field set has the typed id of its row where a list has the second key. */
const batchInfo = perRun(({ request }): Value[] => {
  const isFieldSet = parseTypedId(request.list?.typedId ?? '')?.typeCode === 'CFS';
  return request.items.map(({ sku, customerId, key2, currentItem }) => [
    sku ?? customerId ?? null,
    isFieldSet ? toText(currentItem?.typedId) : (key2 ?? null),
  ]);
});

const api = handleMembers();

api.method('currentItem', [], ({ state }) => fromJson(state.item.currentItem));
api.method('currentItem', [TEXT], ({ state }, field) => currentField(state, field));
api.method('getSecondaryKey', [], ({ state }) => state.item.key2 ?? null);
api.method('currentItemByElementName', [TEXT], ({ state }, elementName) => {
  const items = itemsOfList(state);
  const field = items && state.run.data.fieldNames(items).get(elementName);
  return field ? currentField(state, field) : null;
});
api.method('getBatchInfo', [], ({ state }) =>
  (state.item.sku ?? state.item.customerId) === undefined ? null : batchInfo(state.run),
);

api.method('contextName', [], ({ state }) => state.run.request.list?.label ?? null);
api.method('contextTypedId', [], ({ state }) => state.run.request.list?.typedId ?? null);
api.method(
  'contextType',
  [],
  ({ state }) => parseTypedId(state.run.request.list?.typedId ?? '')?.typeCode ?? null,
);
api.method(
  'isFullListCalculation',
  [],
  ({ state }) => state.run.request.list?.isCalculatedWhole ?? null,
);
api.method('currentContext', [], ({ state }) =>
  mapOf({ commandName: state.run.request.list ? 'calculate' : null }),
);
api.method('currentContext', [TEXT, optional(nullable(TEXT))], ({ state }, sku, key2 = null) => {
  const items = itemsOfList(state);
  return items && findItem(state, items, { call: 'CurrentContext', sku, key2 });
});
api.method('previousContext', [TEXT, optional(nullable(TEXT))], ({ state }, sku, key2 = null) => {
  const items = itemsOf(state.run.request.list?.baseTypedId);
  return items && findItem(state, items, { call: 'PreviousContext', sku, key2 });
});
api.method('contextSkuSet', [INT], ({ state }, startRow) => {
  const items = itemsOfList(state);
  if (!items) return null;
  if (startRow < 0) throw illegalArgument('startRow cannot be negative.');
  const page = { fields: ['sku'], sortBy: ['sku'], startRow, maxRows: SKUS_PER_CALL };
  const rows = state.run.data.find({ ...queryOn(items, allOf()), ...page });
  return new GroovySet(rows.map(({ sku }) => toText(sku)));
});

api.method('getIterationNumber', [], ({ state }) => state.run.request.list?.pass ?? 0);
api.method('isSecondPass', [], ({ state }) => (state.run.request.list?.pass ?? 0) > 0);
// A list is calculated in one process, and elements are in no groups.
api.method('isDistributedMode', [], () => false);
api.method('getCalculationContext', [], () => null);

api.method('user', [optional(TEXT)], ({ state }, field) => {
  const user = state.run.data.recall(SERVICES.user, { loginName: null }) ?? {};
  if (field === undefined) return fromJson(user);
  if (!Object.hasOwn(user, field)) throw illegalArgument(`A user has no field "${field}".`);
  return fromJson(user[field]);
});
api.method('isUserInGroup', [TEXT, nullable(TEXT)], ({ state }, groupName, loginName) => {
  if (loginName === null) return false;
  const groups = state.run.data.recall(SERVICES.user, { loginName: shortText(loginName) })?.groups;
  return (
    isJsonArray(groups) &&
    groups.some((group) => isJsonObject(group) && group.uniqueName === groupName)
  );
});
api.method('roles', [], () => mapOf(Object.fromEntries(ROLE_NAMES.map((name) => [name, name]))));

api.method(
  'currentPartitionName',
  [],
  ({ state }) => state.run.data.recall(SERVICES.site, {}).partitionName,
);
api.method('getBaseURL', [], ({ state }) => state.run.data.recall(SERVICES.site, {}).baseUrl);
// The app and its messages are in English only.
api.method('getLocale', [], () => 'en');

export { api as contextApi };
