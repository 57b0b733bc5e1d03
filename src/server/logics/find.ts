import { anyOf, where } from '../../protocol/criteria.ts';
import { logicSchema, type Logic } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { missing } from '../refusal.ts';
import { readSetting } from '../settings/store.ts';
import { findInForce } from '../tables/timed.ts';
import { logicTable } from './table.ts';

/** The logic of that name in force on a date. With no name, the partition's default logic. */
export async function getLogic(
  context: Context,
  name: string | null,
  date: string,
): Promise<Logic> {
  const uniqueName = name ?? (await readSetting(context, 'defaultFormula'));
  if (!uniqueName) throw missing('logic named, and the partition has no default logic');
  const which = where.equals('uniqueName', uniqueName);
  const row = await findInForce(context, logicTable(context, 'F'), which, date);
  if (!row) throw missing(`active logic "${uniqueName}" that is valid on ${date}`);
  return logicSchema.parse(row);
}

/** Older workflow logics have no type and are named after it instead. */
export async function findWorkflowLogic(
  context: Context,
  type: string,
  date: string,
): Promise<Logic | null> {
  const which = anyOf(where.equals('workflowType', type), where.equals('uniqueName', type));
  const row = await findInForce(context, logicTable(context, 'WF'), which, date);
  return row ? logicSchema.parse(row) : null;
}
