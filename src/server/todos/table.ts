import { sql } from 'kysely';
import { quote } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { TODO_DONE, TODO_OPEN } from '../../protocol/shapes/todo.ts';
import { idOf, parseTypedId } from '../../protocol/typed-id.ts';
import { displayNameSql } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { notify } from '../notifications/store.ts';
import { forbidden, invalid } from '../refusal.ts';
import { column, defineTable, derived, type Change, type Table } from '../tables/table.ts';

async function checkValues({ db, user }: Context, todo: Row): Promise<void> {
  if (toText(todo.description).trim() === '') {
    throw invalid({ description: 'Description is required.' });
  }
  if (todo.targetObject !== null && !parseTypedId(toText(todo.targetObject))) {
    throw invalid({ targetObject: `${quote(todo.targetObject)} is not a typed id like 12.PL.` });
  }
  const assignee = await db
    .selectFrom('users')
    .select('id')
    .where('partition_id', '=', user.partitionId)
    .where('id', '=', Number(todo.assignedTo))
    .executeTakeFirst();
  if (!assignee) {
    throw invalid({ assignedTo: `There is no user with the id ${toText(todo.assignedTo)}.` });
  }
}

async function onChange(context: Context, { before, after }: Change): Promise<void> {
  if (!after) {
    if (before?.createdBy === context.user.id) return;
    throw forbidden('Only whoever gave a to-do can delete it.');
  }
  if (before?.status === TODO_DONE && after.status === TODO_DONE) {
    throw invalid({ status: 'This to-do is already done. Reopen it to change it.' });
  }
  await checkValues(context, after);
  if (after.assignedTo === before?.assignedTo) return;
  const [label, remark] = [toText(after.description), toText(after.targetLabel) || null];
  const to = { userId: Number(after.assignedTo) };
  await notify(context, [{ to, kind: 'TODO', label, remark, todoId: idOf(after) }]);
}

/** The to-dos that are the caller's `own` to do, or also those that the caller gave. */
export function todoTable(context: Context, reach: 'own' | 'ownOrGiven' = 'ownOrGiven'): Table {
  const { id } = context.user;
  const isOwn = sql<boolean>`t.assigned_to = ${id}`;
  // A finished to-do cannot be changed, so its last change is when it was finished.
  const completedDate = sql`(case when t.status = ${sql.lit(TODO_DONE)}
    then (t.updated_at at time zone 'UTC')::date end)`;

  return defineTable(context, {
    typeCode: 'TODO',
    noun: 'to-do',
    sqlName: 'todos',
    visibility: reach === 'own' ? isOwn : sql`(${isOwn} or t.created_by = ${id})`,
    fields: [
      column('description', 'text', { label: 'Description', required: true }),
      column('status', 'text', { fallback: TODO_OPEN, options: [TODO_OPEN, TODO_DONE] }),
      column('dueDate', 'date', { label: 'Due date' }),
      column('assignedTo', 'integer', { fallback: id }),
      column('targetObject', 'text', { maxLength: Limits.keyLength }),
      column('targetLabel', 'text'),
      column('targetPage', 'text', { maxLength: Limits.keyLength }),
      column('targetPageComponent', 'text', { maxLength: Limits.keyLength }),
      column('targetPageState', 'text'),
      derived('completedDate', 'date', completedDate),
      derived('assignedToName', 'text', displayNameSql('t.assigned_to')),
      derived('createdByName', 'text', displayNameSql('t.created_by')),
    ],
    businessKey: [],
    onChange,
  });
}
