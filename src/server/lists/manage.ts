/** Creating, configuring, copying and deleting. */
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import { sameValue, type JsonObject } from '../../protocol/json.ts';
import type { ListType } from '../../protocol/list-types.ts';
import { calculatedListSchema, isCalculating, lockOfList } from '../../protocol/shapes/list.ts';
import { priceListSchema } from '../../protocol/shapes/price-list.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { reportLostAssignments } from '../assignments/table.ts';
import { inTransaction, type Context } from '../context.ts';
import { cancelJobs } from '../jobs/queue.ts';
import { invalid } from '../refusal.ts';
import { checkVersion, idFrom, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { getRow } from '../tables/read.ts';
import type { Change, Table } from '../tables/table.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { recalculate, withCurrentColumns } from './calculate.ts';
import { refuseIfStoodOn } from './chain.ts';
import { writeColumns } from './columns.ts';
import { fill } from './fill.ts';
import { headerTable } from './header-tables.ts';
import { findItems, getItems, refuseIfSubmitted } from './items.ts';
import { getHeader, getList, lockForChange, refuseIfLocked, type List } from './list.ts';
import { pricingOf } from './pricing.ts';
import { deleteItemsWhere } from './store-items.ts';

const PRICING_FIELDS = ['configuration', 'targetDate', 'simulationSet'];

/** Call it with the list locked, so that no item is submitted between this and the delete. */
async function refuseWaitingItems(context: Context, list: List, criteria: Criteria): Promise<void> {
  if (list.type.code !== 'PG') return;
  const waiting = allOf(criteria, where.equals('workflowStatus', 'SUBMITTED'));
  if ((await findItems(context, list, { criteria: waiting, limit: 1 })).length === 0) return;
  throw invalid({
    typedId: 'The grid has prices that are waiting for approval. Withdraw them first.',
  });
}

function checkDates({ targetDate, expiryDate }: Row): void {
  if (typeof targetDate === 'string' && typeof expiryDate === 'string' && expiryDate < targetDate) {
    throw invalid({ expiryDate: 'The list cannot expire before its target date.' });
  }
}

function isMatrix(header: Row): boolean {
  return Boolean(calculatedListSchema.parse(header).configuration?.matrixFormulaName);
}

async function onChange(
  context: Context,
  type: ListType,
  { before, after }: Change,
): Promise<void> {
  if (after) checkDates(after);
  if (!before) return;
  // By now the row has its new name, which the message should not use.
  refuseIfLocked({ lock: lockOfList(priceListSchema.parse(before)) });
  const list = await getList(context, type, idOf(before));
  await lockForChange(context, list);
  if (!after) {
    await refuseWaitingItems(context, list, allOf());
    await refuseIfStoodOn(context, list, 'deleted');
    await cancelJobs(context, { target: list.typedId });
    await reportLostAssignments(context, list.typedId);
    return writeColumns(context, list, []);
  }

  if (PRICING_FIELDS.every((name) => sameValue(before[name], after[name]))) return;
  if (list.itemCount > 0 && isMatrix(before) !== isMatrix(after)) {
    throw invalid({
      configuration: `A ${type.noun} that has items cannot gain or lose its second key.`,
    });
  }
  await withCurrentColumns(context, list);
  if (list.itemCount > 0 || after.status !== 'DRAFT') await recalculate(context, list);
}

function writableTable(context: Context, type: ListType): Table {
  return {
    ...headerTable(context, type),
    onChange: (inner, change) => onChange(inner, type, change),
  };
}

/** It has no items yet. Settings that could not price one are refused. */
export function createList(outer: Context, type: ListType, data: JsonObject): Promise<List> {
  return inTransaction(outer, async (context) => {
    const row = await addRow(context, writableTable(context, type), data);
    return withCurrentColumns(context, await getList(context, type, idOf(row)));
  });
}

/** A change to how the list is priced starts a recalculation. */
export async function configureList(
  context: Context,
  type: ListType,
  request: RowRequest,
): Promise<Row> {
  const { row } = await updateRow(context, writableTable(context, type), request);
  return getHeader(context, { type, id: idOf(row) });
}

/** What is built on a list must not take half of it for the whole. */
export async function refuseUnlessReady(
  context: Context,
  list: List,
  { mayBeEmpty = false } = {},
): Promise<void> {
  const { status } = calculatedListSchema.parse(await getHeader(context, list));
  const isBlank = list.itemCount === 0 && (status === 'DRAFT' || status === 'READY');
  if (isBlank ? mayBeEmpty : status === 'READY') return;
  const state = isCalculating({ status }) ? 'is being calculated' : 'has to be calculated first';
  throw invalid({ status: `${list.label} ${isBlank ? 'has no items' : state}.` });
}

/**
 * A list with the settings, the columns and the items of another. `data` replaces some settings, and
 * `prepare` runs in the transaction that creates it.
 */
export async function copyList(
  context: Context,
  source: List,
  type: ListType,
  data: JsonObject,
  prepare?: (transaction: Context) => Promise<void>,
): Promise<Row> {
  const { label, description, targetDate, configuration, errorMode } = await getHeader(
    context,
    source,
  );
  const settings = { label, description, targetDate, configuration, errorMode, ...data };
  const copy = await inTransaction(context, async (transaction) => {
    await prepare?.(transaction);
    const id = idOf(await addRow(transaction, writableTable(transaction, type), settings));
    await writeColumns(transaction, { type, id }, source.columns);
    const list = await getList(transaction, type, id);
    // Refuses a copy whose logic is gone, or is only for simulations.
    await pricingOf(transaction, list);
    return list;
  });
  await fill(context, copy, { copyOf: source.typedId }, source.itemCount);
  return getHeader(context, copy);
}

export function deleteList(context: Context, type: ListType, request: RowRequest): Promise<Row> {
  return deleteRow(context, writableTable(context, type), request);
}

export function deleteItem(outer: Context, list: List, request: RowRequest): Promise<Row> {
  return inTransaction(outer, async (context) => {
    await lockForChange(context, list);
    const id = idFrom(list.items, typedIdIn(request));
    const [item] = await getItems(context, list, [id], { forUpdate: true });
    checkVersion(list.items, request, item);
    refuseIfSubmitted(item);
    const row = await getRow(context, list.items, id);
    await deleteItemsWhere(context, list, where.equals('id', id));
    return row;
  });
}

/** All or none. It answers how many there were. */
export function deleteMatchingItems(
  outer: Context,
  list: List,
  criteria: Criteria,
): Promise<number> {
  return inTransaction(outer, async (context) => {
    await lockForChange(context, list);
    await refuseWaitingItems(context, list, criteria);
    return deleteItemsWhere(context, list, criteria);
  });
}
