/**
 * Taking a delivery from the outbox, and recording how it went. Each of these is over before the
 * network is touched, so nothing is held while a receiver takes its time.
 */
import { sql } from 'kysely';
import type { Channel, DeliveryKind, DeliveryState } from '../../protocol/shapes/events.ts';
import { now, secondsFromNow, transact, type Database } from '../db/database.ts';
import type { Sql } from '../tables/table.ts';

/** Deliveries that go one after the other: a target's id, or `MAIL_LANE`. */
export type Lane = number;

/** All email to people, since it goes through one server. */
const MAIL_LANE: Lane = 0;

/** If its process dies, a claimed delivery is due again after this. No attempt lasts as long. */
const CLAIM_SECONDS = 120;

export interface Claim {
  id: number;
  /** Rises with each claim, so that a process that lost a delivery cannot settle it. */
  version: number;
  uuid: string;
  kind: DeliveryKind;
  summary: string;
  payload: string;
  /** This one included. */
  tries: number;
  targetId: number | null;
  /** These three are the target's as it is now, so a corrected address helps what waits. */
  channel: Channel;
  address: string;
  secret: string | null;
}

export interface Attempt {
  isDelivered: boolean;
  outcome: string;
  milliseconds: number;
}

const laneSql = sql`coalesce(target_id, ${sql.lit(MAIL_LANE)})`;
const openLanes = sql`(
  select id as lane from event_targets where not is_paused
  union all select ${sql.lit(MAIL_LANE)}) as open`;

export async function lanesWithWork(db: Database): Promise<Lane[]> {
  const { rows } = await sql<{ lane: Lane }>`
    select lane from ${openLanes}, lateral (
      select from deliveries where ${laneSql} = lane and next_try_at <= now() limit 1) as due
  `.execute(db);
  return rows.map(({ lane }) => lane);
}

/** Whether or not it is due. */
export async function claimDelivery(db: Database, id: number | Sql): Promise<Claim | undefined> {
  const { rows } = await sql<Claim>`
    with claimed as (
      update deliveries
      set version = version + 1, tries = tries + 1, next_try_at = ${secondsFromNow(CLAIM_SECONDS)}
      where id = ${id} returning *)
    select claimed.id, claimed.version, uuid, kind, summary, payload, tries, target_id as "targetId",
      coalesce(channel, 'EMAIL') as channel, coalesce(address, email) as address, secret
    from claimed left join event_targets as target on target.id = target_id
  `.execute(db);
  return rows[0];
}

export function claimNext(db: Database, lane: Lane): Promise<Claim | undefined> {
  const longestDue = sql`(
    select id from deliveries
    where ${laneSql} = ${lane} and next_try_at <= now()
      and exists (select from ${openLanes} where lane = ${lane})
    order by next_try_at, id limit 1 for update skip locked)`;
  return claimDelivery(db, longestDue);
}

/** For an attempt that was cut short by this process. It does not count as a try. */
export async function handBack(db: Database, { id, version, tries }: Claim): Promise<void> {
  await db
    .updateTable('deliveries')
    .set({ tries: tries - 1, next_try_at: now })
    .where((conditions) => conditions.and({ id, version }))
    .execute();
}

export function recordAttempt(
  database: Database,
  { id, version, tries }: Claim,
  { isDelivered, outcome, milliseconds }: Attempt,
  retrySeconds: readonly number[],
): Promise<void> {
  const wait = isDelivered ? undefined : retrySeconds[tries - 1];
  const failedState: DeliveryState = wait === undefined ? 'FAILED' : 'RETRYING';
  return transact(database, async (db) => {
    await db
      .updateTable('deliveries')
      .set({
        state: isDelivered ? 'DELIVERED' : failedState,
        next_try_at: wait === undefined ? null : secondsFromNow(wait),
        last_outcome: outcome,
        updated_at: now,
      })
      .where((conditions) => conditions.and({ id, version }))
      .execute();
    // The delivery may have gone with its target meanwhile.
    await sql`
      insert into delivery_attempts (delivery_id, is_delivered, outcome, milliseconds)
      select id, ${isDelivered}, ${outcome}, ${milliseconds} from deliveries where id = ${id}
      for key share
    `.execute(db);
  });
}
