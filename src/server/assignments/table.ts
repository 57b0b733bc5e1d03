import { sql } from 'kysely';
import { customerGroupSchema } from '../../protocol/shapes/assignment.ts';
import type { Context } from '../context.ts';
import { column, defineTable, derived, type Table } from '../tables/table.ts';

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
  });
}
