import { sql } from 'kysely';
import type { WorkflowScope } from '../../protocol/shapes/workflow.ts';
import { displayNameSql, type Actor } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { computed, defineTable, derived, type Sql, type Table } from '../tables/table.ts';
import { awaitsUserNow, involvesUser, namesUser, ofCurrentStep, seatOf } from './access.ts';

function watchedSteps(user: Actor): Sql {
  return sql`workflow_steps as step
    where step.workflow_id = t.id and step.kind = 'watcher' and ${namesUser(user)}`;
}

const VISIBILITY: Record<WorkflowScope, (user: Actor) => Sql<boolean>> = {
  active: awaitsUserNow,
  watching: (user) => sql`exists (select from ${watchedSteps(user)})`,
  submitted: (user) => sql`(t.created_by = ${user.id})`,
};

/** With no scope, the workflows that the caller takes part in. */
export function workflowTable(context: Context, scope: WorkflowScope | undefined): Table {
  const { user } = context;
  function ofStep(expression: Sql): Sql {
    if (scope !== 'watching') return ofCurrentStep(expression);
    return sql`(select ${expression} from ${watchedSteps(user)} order by step.position limit 1)`;
  }
  const delegatorId = ofCurrentStep(sql`nullif(${seatOf(user)}, ${user.id})`);

  return defineTable(context, {
    typeCode: 'W',
    noun: 'workflow',
    sqlName: 'workflows',
    visibility: scope ? VISIBILITY[scope](user) : involvesUser(user),
    fields: [
      derived('uniqueName', 'text', sql`(t.approvable_name || '-' || t.id)`),
      computed('label', 'text'),
      computed('type', 'text'),
      derived('code', 'text', sql`split_part(t.approvable_typed_id, '.', 2)`),
      computed('approvableTypedId', 'text'),
      computed('approvableUniqueName', 'text', 'approvable_name'),
      computed('parentTypedId', 'text'),
      computed('parentLabel', 'text'),
      computed('workflowStatus', 'text', 'status'),
      computed('currentStepId', 'text'),
      derived('submitterUserName', 'text', displayNameSql('t.created_by')),
      computed('submitReason', 'text'),
      computed('keyFigures', 'json'),
      derived('stepName', 'text', ofStep(sql`step.name`)),
      derived('stepReasons', 'json', ofStep(sql`to_jsonb(step.reasons)`)),
      derived('standsInForName', 'text', displayNameSql(delegatorId)),
      derived('changeCount', 'integer', sql`(t.changes -> 'totalCount')::integer`),
    ],
    businessKey: [],
  });
}
