import { quote } from '../../../protocol/fields.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import type { Row } from '../../../protocol/shapes/rows.ts';
import type { Context } from '../../context.ts';
import type { WriteRequest } from '../../logic-runtime/services.ts';
import { missing } from '../../refusal.ts';
import { addRow, deleteRow, updateRow } from '../../tables/write.ts';
import { todoTable } from '../../todos/table.ts';

/** A logic knows other users by their login names, so `assignedTo` may be one. */
async function withAssignee({ db, user }: Context, values: JsonObject): Promise<JsonObject> {
  const { assignedTo } = values;
  if (typeof assignedTo !== 'string') return values;
  const assignee = await db
    .selectFrom('users')
    .select('id')
    .where('partition_id', '=', user.partitionId)
    .where('login_name', '=', assignedTo)
    .executeTakeFirst();
  if (!assignee) throw missing(`user ${quote(assignedTo)}`);
  return { ...values, assignedTo: assignee.id };
}

export async function writeTodo(
  context: Context,
  operation: WriteRequest['operation'],
  values: JsonObject,
): Promise<Row> {
  const table = todoTable(context);
  if (operation === 'delete') return deleteRow(context, table, { data: values });
  const data = await withAssignee(context, values);
  const isNew = operation === 'add' || (operation === 'addOrUpdate' && data.typedId == null);
  return isNew ? addRow(context, table, data) : (await updateRow(context, table, { data })).row;
}
