import { sql } from 'kysely';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import { may } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import { computed, defineTable, derived, type Table } from '../tables/table.ts';

const progress = sql`(case when t.status = 'FINISHED' then 100
  else 100::bigint * t.items_done / nullif(t.items_total, 0) end || '%')`;

/** A job is seen by whoever may see what it works on. */
export function jobTable(context: Context): Table {
  const visibleTypes = Object.entries(OBJECT_TYPES).flatMap(([code, { view }]) =>
    may(context.user, view) ? [code] : [],
  );
  return defineTable(context, {
    typeCode: 'JST',
    noun: 'job',
    sqlName: 'jobs',
    visibility: sql`split_part(t.target, '.', 2) = any(${visibleTypes}::text[])`,
    fields: [
      computed('status', 'text'),
      computed('trackerType', 'text', 'type'),
      computed('targetObject', 'text', 'target'),
      computed('concurrencyKey', 'text', 'target'),
      computed('jobName', 'text', 'name'),
      derived('progress', 'text', progress),
      computed('stage', 'text'),
      computed('itemsDone', 'integer'),
      computed('itemsTotal', 'integer'),
      derived(
        'secondsLeft',
        'integer',
        sql`(case when t.status = 'PROCESSING' then t.seconds_left end)`,
      ),
      derived('cancelRequested', 'boolean', sql`(t.status = 'CANCELLED')`),
      derived('messages', 'json', sql`t.messages`, { sentAsText: true }),
      computed('processingStart', 'dateTime', 'started_at'),
      computed('processingEnd', 'dateTime', 'ended_at'),
    ],
    businessKey: [],
  });
}
