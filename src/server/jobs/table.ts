import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { computed, defineTable, derived, type Table } from '../tables/table.ts';

export function jobTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'JST',
    noun: 'job',
    sqlName: 'jobs',
    fields: [
      computed('status', 'text'),
      computed('trackerType', 'text', 'type'),
      computed('targetObject', 'text', 'target'),
      computed('progress', 'text'),
      derived('messages', 'json', sql`t.messages`, { sentAsText: true }),
      computed('processingStart', 'dateTime', 'started_at'),
      computed('processingEnd', 'dateTime', 'ended_at'),
    ],
    businessKey: [],
  });
}
