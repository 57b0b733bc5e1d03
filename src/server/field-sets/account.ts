/** The account of a run. It is stored with each chunk, so a resumed run carries it on. */
import * as z from 'zod';
import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { tallySchema } from '../../protocol/shapes/field-set.ts';
import { count } from '../../protocol/shapes/list.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { integer, listOf, withDefault } from '../../protocol/shapes/tolerant.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import type { Tracker } from '../jobs/job.ts';
import { identifyingFields, type Plan } from './plan.ts';
import type { StoredResult } from './store.ts';

const accountSchema = z.object({
  tally: withDefault(tallySchema, tallySchema.parse({})),
  /** The rows that have to be calculated again. */
  outdatedIds: listOf(integer),
  failuresTold: count,
  remarksTold: count,
});
type Account = z.output<typeof accountSchema>;

const KEPT = 'It was edited during the run, and keeps that edit.';

export function nameOfRow({ table }: Plan, row: Row): string {
  const parts = identifyingFields(table).map((name) => toText(row[name]));
  return parts.filter(Boolean).join(' / ');
}

export async function readAccount({ db }: Context, fieldSetId: number): Promise<Account> {
  const row = await db
    .selectFrom('field_sets')
    .select('last_run')
    .where('id', '=', fieldSetId)
    .executeTakeFirst();
  return accountSchema.parse(row?.last_run ?? {});
}

export async function writeAccount(
  { db }: Context,
  fieldSetId: number,
  account: Account = accountSchema.parse({}),
): Promise<void> {
  await db
    .updateTable('field_sets')
    .set({ last_run: jsonb(account) })
    .where('id', '=', fieldSetId)
    .execute();
}

/** Counts the rows, and tells of the first few failures and of the first few other remarks. */
export async function addToAccount(
  context: Context,
  { fieldSetId, plan, tracker }: { fieldSetId: number; plan: Plan; tracker: Tracker },
  results: readonly StoredResult[],
): Promise<void> {
  const account = await readAccount(context, fieldSetId);
  for (const { fate, before, failure, warnings } of results) {
    if (fate === 'outdated') account.outdatedIds.push(idOf(before));
    else account.tally[fate] += 1;

    const told = fate === 'failed' ? 'failuresTold' : 'remarksTold';
    const remark = fate === 'kept' ? KEPT : warnings[0];
    const message = fate === 'failed' ? failure : remark;
    if (!message || account[told] >= Limits.rowMessages) continue;
    account[told] += 1;
    await tracker.say(context, `${nameOfRow(plan, before)}: ${message}`);
  }
  await writeAccount(context, fieldSetId, account);
}
