/** Turns values into items, by the rules of the real table. Every way of proposing ends here. */
import { sameValue, type Json, type JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { drawIds } from '../db/database.ts';
import { valueOf } from '../outcomes.ts';
import { invalid } from '../refusal.ts';
import { inherit, type Orphan } from '../tables/origin.ts';
import { toRecord, valueIn } from '../tables/records.ts';
import { uniqueKey, type Table } from '../tables/table.ts';
import { readValues, type Values } from '../tables/values.ts';
import { proposedRow, refreshed, saveItems, type LiveItem } from './items.ts';
import { refuseTakenKeys } from './keys.ts';
import { changeRequest } from './request.ts';
import { openSandbox, type Sandbox } from './sandbox.ts';
import { fixedValues } from './source.ts';

export interface Proposal {
  item: LiveItem;
  /** Only then is the key checked, so that a conflict over it does not block other edits. */
  setsKey: boolean;
}

export function inSandbox<Result>(
  outer: Context,
  requestId: number,
  work: (context: Context, sandbox: Sandbox) => Promise<Result>,
): Promise<Result> {
  return changeRequest(outer, requestId, async (context, request) =>
    work(context, await openSandbox(context, request)),
  );
}

/** `row` is the row as the sender may have read it, since only other values count as edits. */
export function proposeEdit(
  { view }: Sandbox,
  earlier: LiveItem,
  data: JsonObject,
  row: JsonObject = { ...proposedRow(earlier), ...fixedValues(view) },
): Proposal {
  if (earlier.changeType === 'DELETED') {
    throw invalid({
      changeType: `This request deletes the ${view.noun}. Revert that to change it.`,
    });
  }
  const item = refreshed(earlier);
  const base = item.stored ?? item.before;
  const changes = new Map(Object.entries(item.changes));
  let setsKey = false;
  for (const [{ name }, value] of readValues(view, data, 'edit', row)) {
    if (sameValue(value, base[name])) changes.delete(name);
    else changes.set(name, value);
    setsKey ||= uniqueKey(view).includes(name) && !sameValue(value, row[name]);
  }
  return { item: { ...item, changes: Object.fromEntries(changes) }, setsKey };
}

export function readNewRow({ view }: Sandbox, data: JsonObject): Values {
  return readValues(view, { ...data, ...fixedValues(view) }, 'create');
}

function givenValues(source: Table, values: Iterable<readonly [string, Json]>): JsonObject {
  const fixed = fixedValues(source);
  return Object.fromEntries(
    [...values].filter(([name, value]) => value !== null && !(name in fixed)),
  );
}

/** `refuse` is told of a row that is about a product which does not exist. */
export async function proposeAdditions(
  context: Context,
  sandbox: Sandbox,
  rows: readonly Values[],
  refuse: (orphan: Orphan, index: number) => Error = ({ fieldName, problem }) =>
    invalid({ [fieldName]: problem }),
): Promise<Proposal[]> {
  const records = rows.map(toRecord);
  const [orphan] = await inherit(context, sandbox.source, records);
  if (orphan) throw refuse(orphan, records.indexOf(orphan.record));

  // In the sandbox a new row stands among the stored ones, so its id must not be one of theirs.
  const rowIds = await drawIds(context.db, sandbox.source.sqlName, rows.length);
  return records.map((record, index) => {
    const fields = [...(rows[index]?.keys() ?? [])];
    const values = fields.map((field) => [field.name, valueIn(record, field)] as const);
    const item: LiveItem = {
      rowId: valueOf(rowIds[index]),
      changeType: 'ADDED',
      before: {},
      changes: givenValues(sandbox.source, values),
      stored: null,
      storedVersion: null,
    };
    return { item, setsKey: true };
  });
}

/** Stores all the proposals or is refused. */
export async function storeProposals(
  context: Context,
  sandbox: Sandbox,
  proposals: readonly Proposal[],
): Promise<void> {
  if (proposals.length === 0) return;
  await saveItems(
    context,
    sandbox,
    proposals.map(({ item }) => item),
  );
  const rekeyed = proposals.filter(({ setsKey }) => setsKey).map(({ item }) => item);
  await refuseTakenKeys(context, sandbox, rekeyed);
}
