import { sql } from 'kysely';
import { today } from '../../protocol/dates.ts';
import { displayNameSql } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { column, computed, defineTable, derived, type Table } from '../tables/table.ts';
import { isWorkflowAdmin } from '../workflows/access.ts';

export function delegationTable(context: Context): Table {
  const { user } = context;
  const day = sql`${today()}::text::date`;
  const status = sql`(case when t.is_ended or t.end_date < ${day} then 'ENDDATED'
    when t.start_date > ${day} then 'INITIALIZED' else 'ACTIVATED' end)`;

  return defineTable(context, {
    typeCode: 'WD',
    noun: 'delegation',
    sqlName: 'workflow_delegations',
    visibility: isWorkflowAdmin(user)
      ? undefined
      : sql`(${user.id} in (t.source_user_id, t.target_user_id))`,
    fields: [
      computed('sourceUserId', 'integer'),
      computed('targetUserId', 'integer'),
      derived('sourceUser', 'text', displayNameSql('t.source_user_id')),
      derived('targetUser', 'text', displayNameSql('t.target_user_id')),
      computed('startDate', 'date'),
      computed('endDate', 'date'),
      column('note', 'text'),
      derived('status', 'text', status),
    ],
    businessKey: [],
  });
}
