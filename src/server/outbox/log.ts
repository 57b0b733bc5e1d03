/** The delivery log: the outbox as an administrator sees it. */
import { sql } from 'kysely';
import type { Criteria } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { DELIVERY_STATES } from '../../protocol/shapes/events.ts';
import type { Context } from '../context.ts';
import { now, secondsFromNow, type Database } from '../db/database.ts';
import { tableSql } from '../tables/field-sql.ts';
import { getRow, whereSql } from '../tables/read.ts';
import { assignmentsSql } from '../tables/records.ts';
import { computed, defineTable, derived, type Sql, type Table } from '../tables/table.ts';
import { letterIn, plainText } from './letter.ts';

const KEPT_SECONDS = 30 * 24 * 60 * 60;

function ofTarget(columnName: string, otherwise: Sql): Sql {
  return sql`coalesce(
    (select ${sql.ref(columnName)} from event_targets where id = t.target_id), ${otherwise})`;
}

export function deliveryTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'DLV',
    noun: 'delivery',
    sqlName: 'deliveries',
    fields: [
      computed('deliveryId', 'text', 'uuid'),
      computed('kind', 'text'),
      computed('targetId', 'integer'),
      derived('channel', 'text', ofTarget('channel', sql`'EMAIL'`)),
      derived('recipient', 'text', ofTarget('label', sql`t.email`)),
      computed('summary', 'text'),
      computed('state', 'text'),
      computed('tries', 'integer'),
      computed('lastOutcome', 'text'),
      computed('nextTryDate', 'dateTime', 'next_try_at'),
    ],
    businessKey: [],
  });
}

export async function deliveryDetails(context: Context, id: number): Promise<JsonObject> {
  const { db } = context;
  const delivery = await getRow(context, deliveryTable(context), id);
  const stored = await db
    .selectFrom('deliveries')
    .select(['kind', 'payload'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  const attempts = await db
    .selectFrom('delivery_attempts')
    .select(['ended_at as date', 'is_delivered as isDelivered', 'outcome', 'milliseconds'])
    .where('delivery_id', '=', id)
    .orderBy('id')
    .execute();
  const letter = letterIn(stored);
  return { ...delivery, payload: letter ? plainText(letter) : stored.payload, attempts };
}

export async function countByState({ db, user }: Context): Promise<JsonObject> {
  const rows = await db
    .selectFrom('deliveries')
    .select(['state', sql<number>`count(*)`.as('count')])
    .where('partition_id', '=', user.partitionId)
    .groupBy('state')
    .execute();
  const counts = new Map(rows.map(({ state, count }) => [state, count]));
  return Object.fromEntries(DELIVERY_STATES.map((state) => [state, counts.get(state) ?? 0]));
}

/** Each keeps its delivery id and gets all its tries anew. Those that still wait are left alone. */
export async function sendAgain(context: Context, criteria: Criteria): Promise<number> {
  const table = deliveryTable(context);
  const anew = new Map<string, Sql>([
    ['state', sql`'WAITING'`],
    ['tries', sql`0`],
    ['next_try_at', now],
  ]);
  const { numAffectedRows } = await sql`
    update ${tableSql(table)} set ${assignmentsSql(context, anew)}
    where ${whereSql(table, criteria)} and t.state <> 'WAITING'
  `.execute(context.db);
  return Number(numAffectedRows);
}

/** Also what has waited that long for a paused target, which would otherwise fill the disk. */
export async function deleteOldDeliveries(db: Database): Promise<void> {
  await db
    .deleteFrom('deliveries')
    .where('updated_at', '<', secondsFromNow(-KEPT_SECONDS))
    .execute();
}
