import { allOf, anyOf, where } from '../../protocol/criteria.ts';
import { logicSchema, type Logic } from '../../protocol/shapes/logic.ts';
import { POST_STEP_NATURE } from '../../protocol/shapes/workflow.ts';
import type { Context } from '../context.ts';
import { missing } from '../refusal.ts';
import { readSetting } from '../settings/store.ts';
import { findInForce } from '../tables/timed.ts';
import { logicTable } from './table.ts';

export async function findLogic(
  context: Context,
  name: string,
  date: string,
): Promise<Logic | null> {
  const which = where.equals('uniqueName', name);
  const row = await findInForce(context, logicTable(context, 'F'), which, date);
  return row ? logicSchema.parse(row) : null;
}

/** The logic of that name in force on a date. With no name, the partition's default logic. */
export async function getLogic(
  context: Context,
  name: string | null,
  date: string,
): Promise<Logic> {
  const uniqueName = name ?? (await readSetting(context, 'defaultFormula'));
  if (!uniqueName) throw missing('logic named, and the partition has no default logic');
  const logic = await findLogic(context, uniqueName, date);
  if (!logic) throw missing(`active logic "${uniqueName}" that is valid on ${date}`);
  return logic;
}

const IS_POST_STEP = where.equals('formulaNature', POST_STEP_NATURE);
const PLANS_STEPS = anyOf(
  where.isNull('formulaNature'),
  where.compare('formulaNature', 'notEqual', POST_STEP_NATURE),
);

/** Older workflow logics have no type and are named after it instead. */
export async function findWorkflowLogic(
  context: Context,
  type: string,
  date: string,
): Promise<Logic | null> {
  const ofType = anyOf(where.equals('workflowType', type), where.equals('uniqueName', type));
  const which = allOf(ofType, PLANS_STEPS);
  const row = await findInForce(context, logicTable(context, 'WF'), which, date);
  return row ? logicSchema.parse(row) : null;
}

/** One that is asked for by name has to exist, or its objects would pass with no approval. */
export async function getWorkflowLogic(
  context: Context,
  name: string,
  date: string,
  kind: 'workflow' | 'post-step' = 'workflow',
): Promise<Logic> {
  const ofKind = kind === 'workflow' ? PLANS_STEPS : IS_POST_STEP;
  const which = allOf(where.equals('uniqueName', name), ofKind);
  const row = await findInForce(context, logicTable(context, 'WF'), which, date);
  if (!row) throw missing(`active ${kind} logic "${name}" that is valid on ${date}`);
  return logicSchema.parse(row);
}
