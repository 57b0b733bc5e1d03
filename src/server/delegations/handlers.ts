import { commands } from '../../protocol/commands/index.ts';
import { today } from '../../protocol/dates.ts';
import { toText } from '../../protocol/json.ts';
import { delegationSchema, type Delegation } from '../../protocol/shapes/delegation.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import { createdBy, touchedBy } from '../db/database.ts';
import { handle, NO_DATA, type Reply } from '../http/handler.ts';
import { invalid } from '../refusal.ts';
import { fetchPage } from '../tables/fetch.ts';
import { idFrom, lockKeys } from '../tables/keys.ts';
import { getRow } from '../tables/read.ts';
import { deleteById, updateRow } from '../tables/write.ts';
import { checkDelegation, requireSource } from './check.ts';
import { delegationTable } from './table.ts';

const { delegations } = commands;

/** A delegate can see a delegation, but it is its source who changes it. */
function change(
  outer: Context,
  typedId: string,
  work: (context: Context, delegation: Delegation) => Promise<Row>,
): Promise<Reply> {
  return inTransaction(outer, async (context) => {
    const table = delegationTable(context);
    const row = await getRow(context, table, idFrom(table, typedId), { forUpdate: true });
    const delegation = delegationSchema.parse(row);
    requireSource(context, delegation.sourceUserId);
    return { data: [await work(context, delegation)] };
  });
}

async function end(context: Context, delegation: Delegation): Promise<Row> {
  if (delegation.status !== 'ACTIVATED') {
    throw invalid({ status: 'Only an active delegation can be ended.' });
  }
  await context.db
    .updateTable('workflow_delegations')
    .set({ is_ended: true, end_date: today(), ...touchedBy(context.user.id) })
    .where('id', '=', idOf(delegation))
    .execute();
  return getRow(context, delegationTable(context), idOf(delegation));
}

function remove(context: Context, delegation: Delegation): Promise<Row> {
  if (delegation.status !== 'INITIALIZED') {
    throw invalid({ status: 'A delegation that has begun is kept. An active one can be ended.' });
  }
  return deleteById(context, delegationTable(context), idOf(delegation));
}

export const delegationHandlers = [
  handle(delegations.fetch, (context, { body }) =>
    fetchPage(context, delegationTable(context), body),
  ),

  handle(delegations.checkDates, async (context, { body }) => {
    await checkDelegation(context, body.data);
    return NO_DATA;
  }),

  handle(delegations.add, (outer, { body: { data } }) =>
    inTransaction(outer, async (context) => {
      const table = delegationTable(context);
      await lockKeys(context, table);
      const terms = await checkDelegation(context, data);
      const { id } = await context.db
        .insertInto('workflow_delegations')
        .values({ ...createdBy(context.user), ...terms, note: data.note?.trim() || null })
        .returning('id')
        .executeTakeFirstOrThrow();
      return { data: [await getRow(context, table, id)] };
    }),
  ),

  handle(delegations.update, (outer, { body }) =>
    change(outer, toText(body.data.typedId), async (context) => {
      const { row } = await updateRow(context, delegationTable(context), body);
      return row;
    }),
  ),

  handle(delegations.end, (context, { body }) => change(context, body.data.typedId, end)),
  handle(delegations.delete, (context, { body }) => change(context, body.data.typedId, remove)),
];
