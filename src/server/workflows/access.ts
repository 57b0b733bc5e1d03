/** Who may see and do what. In each condition `t` is the workflow and `step` one of its steps. */
import { sql } from 'kysely';
import { today } from '../../protocol/dates.ts';
import { may } from '../accounts/access.ts';
import type { Actor } from '../accounts/users.ts';
import type { Sql } from '../tables/table.ts';

export function isWorkflowAdmin(user: Actor): boolean {
  return may(user, 'workflows.administer');
}

/** Of a row of `workflow_delegations` named `delegation`. */
export function delegationIsActive(): Sql<boolean> {
  return sql`(not delegation.is_ended
    and ${today()}::text::date between delegation.start_date and delegation.end_date)`;
}

export function namesUser(user: Actor): Sql<boolean> {
  return sql`(${user.id} = any(step.user_ids) or step.group_ids && ${user.groupIds}::integer[])`;
}

/** A submitter approves their own only where the step names them in person, not through a group. */
function isApprover(user: Actor): Sql<boolean> {
  return sql`(${user.id} = any(step.user_ids)
    or (step.group_ids && ${user.groupIds}::integer[] and t.created_by <> ${user.id}))`;
}

/** In person, through a delegate, or as someone's delegate. */
function hasDecided(userId: number | Sql): Sql<boolean> {
  return sql`exists (select from workflow_decisions
    where step_id = step.id and ${userId} in (user_id, for_user_id))`;
}

const DELEGATOR = sql`delegation.source_user_id`;

/** The active delegations to this user from the step's approvers. */
function delegationsAtStep(user: Actor): Sql {
  const isMember = sql`exists (select from user_group_members
    where user_id = ${DELEGATOR} and group_id = any(step.group_ids))`;
  return sql`workflow_delegations as delegation
    where delegation.target_user_id = ${user.id} and ${delegationIsActive()}
      and step.kind = 'approval' and t.created_by <> ${user.id}
      and (${DELEGATOR} = any(step.user_ids) or (${DELEGATOR} <> t.created_by and ${isMember}))`;
}

/** The first approver of the step, yet to decide, whom this user stands in for. Otherwise null. */
function delegatorOf(user: Actor): Sql<number | null> {
  return sql`(select min(${DELEGATOR}) from ${delegationsAtStep(user)} and not ${hasDecided(DELEGATOR)})`;
}

/** Also where it has ended since the delegation began, so that a delegate learns what became of it. */
function standsIn(user: Actor): Sql<boolean> {
  return sql`exists (select from ${delegationsAtStep(user)} and (t.status = 'SUBMITTED'
    or (t.updated_at at time zone 'UTC')::date >= delegation.start_date))`;
}

/** Whose approval this user would give at the step: their own before a delegator's. Null if none. */
export function seatOf(user: Actor): Sql<number | null> {
  return sql`(case
    when step.status <> 'PREEXECUTED' or ${hasDecided(user.id)} then null
    when ${isApprover(user)} then ${user.id}::integer
    else ${delegatorOf(user)} end)`;
}

/** Of the step that the workflow waits at, or null. */
export function ofCurrentStep<Value>(expression: Sql<Value>): Sql<Value | null> {
  return sql`(select ${expression} from workflow_steps as step where step.id = t.current_step_id)`;
}

export function awaitsUserNow(user: Actor): Sql<boolean> {
  return sql`(t.current_step_id is not null and ${ofCurrentStep(seatOf(user))} is not null)`;
}

export function mayWithdraw(user: Actor): Sql<boolean> {
  return isWorkflowAdmin(user) ? sql`true` : sql`(t.created_by = ${user.id})`;
}

export function mayAddStep(user: Actor): Sql<boolean> {
  if (isWorkflowAdmin(user)) return sql`true`;
  return sql`(not t.restricts_adding and (t.created_by = ${user.id} or ${awaitsUserNow(user)}))`;
}

export function involvesUser(user: Actor): Sql<boolean> {
  if (isWorkflowAdmin(user)) return sql`true`;
  return sql`(t.created_by = ${user.id} or exists (
    select from workflow_steps as step where step.workflow_id = t.id
      and (${namesUser(user)} or ${hasDecided(user.id)} or ${standsIn(user)})))`;
}
