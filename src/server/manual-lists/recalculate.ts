/** Keeps the columns that a list's field set calculates in step with edits. */
import { where } from '../../protocol/criteria.ts';
import { sameValue } from '../../protocol/json.ts';
import type { FieldSet } from '../../protocol/shapes/field-set.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { calculateRows } from '../field-sets/calculate-rows.ts';
import { startRun } from '../field-sets/job.ts';
import { planOf, rowsOf } from '../field-sets/plan.ts';
import { noteFailures, storeResults } from '../field-sets/store.ts';
import { fieldSetNamed } from '../field-sets/table.ts';
import { asRefusal, Refusal } from '../refusal.ts';
import { findRows } from '../tables/read.ts';
import type { Saved } from '../tables/update.ts';
import { getManualList, manualItemTable } from './tables.ts';

async function linkedFieldSet(context: Context, listId: number): Promise<FieldSet | null> {
  const { linkedCFStypedId } = await getManualList(context, listId);
  return linkedCFStypedId === null ? null : fieldSetNamed(context, linkedCFStypedId);
}

/** Answers with the job's id. */
export async function recalculateList(context: Context, listId: number): Promise<number> {
  const fieldSet = await linkedFieldSet(context, listId);
  if (!fieldSet)
    throw new Refusal('This list is linked to no field set, so nothing calculates it.');
  return startRun(context, fieldSet, listId);
}

/** Makes a change to many items and queues the list's calculation, both or neither. */
export function withRecalculation<Result>(
  outer: Context,
  listId: number,
  change: (context: Context) => Promise<Result>,
): Promise<Result> {
  return inTransaction(outer, async (context) => {
    const result = await change(context);
    const fieldSet = await linkedFieldSet(context, listId);
    if (fieldSet) await startRun(context, fieldSet, listId);
    return result;
  });
}

function setsCalculatedField({ configuration }: FieldSet, { row, oldRow }: Saved): boolean {
  if (!oldRow) return false;
  return configuration.mappings.some(({ toEntry }) => !sameValue(row[toEntry], oldRow[toEntry]));
}

async function calculateNow(
  context: Context,
  fieldSet: FieldSet,
  listId: number,
  ids: number[],
): Promise<void> {
  try {
    const plan = await planOf(context, fieldSet, listId);
    const results = await calculateRows(context, plan, await rowsOf(context, plan, { ids }));
    await inTransaction(context, (inner) => storeResults(inner, plan, results));
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal) throw error;
    await noteFailures(
      context,
      ids.map((id) => ({ id, failure: refusal.message })),
    );
  }
}

/**
 * Answers with the items as they are afterwards, by typed id. The edits are stored already, so a
 * failure is noted on its item. An edit of a calculated field stands until the next calculation.
 */
export async function recalculateItems(
  context: Context,
  listId: number,
  edits: readonly Saved[],
): Promise<Map<string, Row>> {
  const fieldSet = await linkedFieldSet(context, listId);
  const due = fieldSet ? edits.filter((edit) => !setsCalculatedField(fieldSet, edit)) : [];
  if (!fieldSet || due.length === 0) return new Map();

  const ids = due.map(({ row }) => idOf(row));
  await calculateNow(context, fieldSet, listId, ids);
  const items = await manualItemTable(context, listId);
  const rows = await findRows(context, items, { criteria: where.inSet('id', ids) });
  return new Map(rows.map((row) => [row.typedId, row]));
}
