/**
 * Puts events into the outbox. Call these in the transaction of what they report, so that both
 * are stored or neither. With no target for the type, each costs one small query.
 */
import { sql } from 'kysely';
import { where, type Criteria } from '../../protocol/criteria.ts';
import { isJsonObject, stringifyJson, toText, type Json } from '../../protocol/json.ts';
import type { EventOperation, EventType } from '../../protocol/shapes/events.ts';
import { chunksOf } from '../chunks.ts';
import type { Context } from '../context.ts';
import { oneLine } from '../outbox/one-line.ts';
import { matchingIds, selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';

export interface EventHead {
  eventType: EventType;
  operation?: EventOperation | null;
  /** The id of the job that it tells of. */
  trackerId?: number | null;
  customEventType?: string | null;
}

/** A bulk change becomes several events, so that no receiver has to take it in one request. */
const OBJECTS_PER_EVENT = 200;
const SUMMARY_LENGTH = 200;

async function targetsOf({ db, user }: Context, eventType: EventType): Promise<number[]> {
  const targets = await db
    .selectFrom('event_targets')
    .select('id')
    .where('partition_id', '=', user.partitionId)
    .where(sql<boolean>`event_types ? ${eventType}`)
    // One that is being deleted must not make the change itself fail.
    .forKeyShare()
    .execute();
  return targets.map(({ id }) => id);
}

function nameOf(object: Json | undefined): string {
  if (!isJsonObject(object)) return '';
  return toText(object.sku ?? object.label ?? object.uniqueName ?? object.assignment);
}

/** What the log shows, such as "PU-1001 and 199 more". */
function summaryOf({ customEventType }: EventHead, data: readonly Json[]): string {
  const names = [...new Set(data.map(nameOf))];
  const more = names.length > 1 ? ` and ${names.length - 1} more` : '';
  return oneLine(customEventType ?? names[0] ?? '', SUMMARY_LENGTH) + more;
}

async function store(
  { db, user }: Context,
  targetIds: number[],
  head: EventHead,
  data: readonly Json[],
): Promise<void> {
  const { eventType, operation = null, trackerId, customEventType } = head;
  const payload = stringifyJson({
    eventType,
    customEventType: customEventType ?? undefined,
    operation,
    trackerId: trackerId ?? undefined,
    data,
  });
  await sql`
    insert into deliveries (partition_id, created_by, target_id, kind, summary, payload)
    select ${user.partitionId}, ${user.id}, id, ${eventType}, ${summaryOf(head, data)}, ${payload}
    from unnest(${targetIds}::bigint[]) as id
  `.execute(db);
}

/** `read` is only called if a target listens. With nothing to tell of, there is no event. */
export async function emitEvent(
  context: Context,
  head: EventHead,
  read: () => readonly Json[] | Promise<readonly Json[]>,
): Promise<void> {
  const targetIds = await targetsOf(context, head.eventType);
  if (targetIds.length === 0) return;
  for (const data of chunksOf(await read(), OBJECTS_PER_EVENT)) {
    await store(context, targetIds, head, data);
  }
}

/** The ids of rows, or a filter that matches them. */
export type RowChoice = readonly number[] | Criteria;

/** Tells of rows as `fetch` would show them now. Call it before a delete, and after other changes. */
export async function emitRows(
  context: Context,
  head: EventHead,
  table: Table,
  choice: RowChoice,
): Promise<void> {
  if ('length' in choice && choice.length === 0) return;
  const targetIds = await targetsOf(context, head.eventType);
  if (targetIds.length === 0) return;
  const all = 'length' in choice ? choice : await matchingIds(context, table, choice);
  for (const ids of chunksOf(all, OBJECTS_PER_EVENT)) {
    const rows = await selectRows(context, table, { criteria: where.inSet('id', ids) });
    if (rows.length > 0) await store(context, targetIds, head, rows);
  }
}
