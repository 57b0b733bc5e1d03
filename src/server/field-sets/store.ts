/** Writes results, but never over an edit that was made while the logic ran. */
import { sql } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import { sameValue } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { findRows, selectRows } from '../tables/read.ts';
import { storeEdits } from '../tables/update.ts';
import type { RowResult } from './calculate-rows.ts';
import type { Plan } from './plan.ts';

/**
 * A row is `kept` if someone has set a field that the field set writes, and `outdated` if they have
 * changed another, on which the results may depend.
 */
export type Fate = 'changed' | 'unchanged' | 'failed' | 'kept' | 'outdated';

export type StoredResult = RowResult & { fate: Fate };

/** Only the items of a manual list have a place for this. It leaves their version alone. */
export async function noteFailures(
  { db }: Context,
  notes: { id: number; failure: string | null }[],
): Promise<void> {
  await sql`
    update manual_list_items as t set calculation_message = note.failure
    from jsonb_to_recordset(${jsonb(notes)}) as note(id bigint, failure text)
    where t.id = note.id and t.calculation_message is distinct from note.failure
  `.execute(db);
}

/** Locks the rows, and answers with those that are no longer as they were read. Null is deleted. */
async function editedSince(
  context: Context,
  { table }: Plan,
  results: readonly RowResult[],
): Promise<Map<number, Row | null>> {
  const rows = results.map(({ before }) => before);
  const current = await selectRows(context, table, {
    criteria: where.inSet('id', rows.map(idOf)),
    fields: ['id', 'version'],
    forUpdate: true,
  });
  const versions = new Map(current.map(({ id, version }) => [id, version]));
  const ids = rows.filter((row) => versions.get(idOf(row)) !== row.version).map(idOf);
  const edited = new Map<number, Row | null>(ids.map((id) => [id, null]));
  if (ids.length === 0) return edited;
  for (const row of await findRows(context, table, { criteria: where.inSet('id', ids) })) {
    edited.set(idOf(row), row);
  }
  return edited;
}

function fateOf(plan: Plan, { before, values, failure }: RowResult, edited?: Row | null): Fate {
  if (edited === null) return 'kept';
  if (edited) {
    const fields = [...plan.elementNames.keys()];
    return fields.every(({ name }) => sameValue(edited[name], before[name])) ? 'outdated' : 'kept';
  }
  if (failure !== null) return 'failed';
  return values.size > 0 ? 'changed' : 'unchanged';
}

/** Call it in a transaction. */
export async function storeResults(
  context: Context,
  plan: Plan,
  results: readonly RowResult[],
): Promise<StoredResult[]> {
  const edited = await editedSince(context, plan, results);
  const stored = results.map((result) => ({
    ...result,
    fate: fateOf(plan, result, edited.get(idOf(result.before))),
  }));
  const changed = stored.filter(({ fate }) => fate === 'changed');
  await storeEdits(context, plan.table, changed);

  if (plan.listId !== undefined) {
    const notes = results.map(({ before, failure }) => ({ id: idOf(before), failure }));
    await noteFailures(
      context,
      notes.filter(({ id }) => !edited.has(id)),
    );
  }
  return stored;
}
