import { sql } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import { customerGroupSchema } from '../../protocol/shapes/assignment.ts';
import type { Context } from '../context.ts';
import { emitRows, type RowChoice } from '../events/emit.ts';
import { column, defineTable, derived, type RowOperation, type Table } from '../tables/table.ts';

export const BY_PRIORITY = ['priority'];

export function assignmentTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'CA',
    noun: 'customer assignment',
    sqlName: 'customer_assignments',
    fields: [
      column('assignment', 'text', { label: 'List', required: true, writable: 'onCreate' }),
      column('customerGroup', 'json', {
        label: 'Customers',
        required: true,
        schema: customerGroupSchema,
      }),
      column('priority', 'integer', { label: 'Priority' }),
      derived('assignmentId', 'integer', sql`split_part(t.assignment, '.', 1)::bigint`),
      derived('assignmentType', 'text', sql`split_part(t.assignment, '.', 2)`),
    ],
    businessKey: [],
    report: reportAssignments,
  });
}

function reportAssignments(
  context: Context,
  operation: RowOperation,
  choice: RowChoice,
): Promise<void> {
  const head = { eventType: 'CHANGE_NOTIFICATION_CA', operation } as const;
  return emitRows(context, head, assignmentTable(context), choice);
}

/** For a list that is being deleted, since the database takes its assignments along. */
export function reportLostAssignments(context: Context, listTypedId: string): Promise<void> {
  return reportAssignments(context, 'DELETE', where.equals('assignment', listTypedId));
}
