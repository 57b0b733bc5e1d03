/** Where a partition's events go. */
import { sql } from 'kysely';
import * as z from 'zod';
import { allOf } from '../../protocol/criteria.ts';
import { quote } from '../../protocol/fields.ts';
import { problemOfUrl } from '../../protocol/hosts.ts';
import { stringifyJson, toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { CHANNELS, EVENT_TYPES, isEmailAddress } from '../../protocol/shapes/events.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { inTransaction, type Context } from '../context.ts';
import { createdBy } from '../db/database.ts';
import { claimDelivery } from '../outbox/claim.ts';
import { deliver } from '../outbox/deliver.ts';
import { invalid } from '../refusal.ts';
import { typedIdIn, type RowRequest } from '../tables/keys.ts';
import { countRows, findRows, getRow } from '../tables/read.ts';
import {
  column,
  defineTable,
  derived,
  type Change,
  type Sql,
  type Table,
} from '../tables/table.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';

function deliveriesIn(...states: string[]): Sql {
  return sql`(select count(*) from deliveries where target_id = t.id and state = any(${states}::text[]))`;
}

function problemOfAddress(channel: string, address: string): string | null {
  if (channel === 'WEBHOOK') return problemOfUrl(address);
  return isEmailAddress(address) ? null : `${quote(address)} is not one email address.`;
}

async function onChange(context: Context, { before, after }: Change): Promise<void> {
  if (!after) return;
  const problem = problemOfAddress(toText(after.channel), toText(after.address));
  if (problem) throw invalid({ address: problem });
  if (after.channel === 'EMAIL' && after.hasSecret === true) {
    throw invalid({ secret: 'Only a webhook is signed, so an email target has no secret.' });
  }
  if (before) return;
  if (
    (await countRows(context, targetTable(context), { criteria: allOf() })) > Limits.eventTargets
  ) {
    throw invalid({ label: `A partition may have at most ${Limits.eventTargets} targets.` });
  }
}

const secret = column('secret', 'text', { label: 'Secret' });

/** The secret can be written but is no field of a row. No caller's filter may reach this table. */
function targetTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'EVT',
    noun: 'target',
    sqlName: 'event_targets',
    fields: [
      column('label', 'text', { label: 'Name' }),
      column('channel', 'text', { options: CHANNELS, required: true, writable: 'onCreate' }),
      column('address', 'text', { label: 'Address', required: true }),
      column('eventTypes', 'json', {
        label: 'Events',
        required: true,
        schema: z.array(z.enum(EVENT_TYPES)).min(1, 'Choose at least one'),
      }),
      column('isPaused', 'boolean', { fallback: false }),
      derived('hasSecret', 'boolean', sql`(t.secret is not null)`),
      derived('isFailing', 'boolean', sql`(${deliveriesIn('RETRYING')} > 0)`),
      derived('waitingCount', 'integer', deliveriesIn('WAITING', 'RETRYING')),
      derived('failedCount', 'integer', deliveriesIn('FAILED')),
    ],
    otherField: (name) => (name === secret.name ? secret : undefined),
    ignoredFields: ['hasSecret', 'isFailing', 'waitingCount', 'failedCount'],
    businessKey: ['label'],
    onChange,
  });
}

export function allTargets(context: Context): Promise<Row[]> {
  return findRows(context, targetTable(context), { criteria: allOf(), sortBy: ['label'] });
}

export async function saveTarget(context: Context, request: RowRequest): Promise<Row> {
  const table = targetTable(context);
  if (!typedIdIn(request)) return addRow(context, table, request.data);
  return (await updateRow(context, table, request)).row;
}

export async function deleteTarget(context: Context, request: RowRequest): Promise<void> {
  await deleteRow(context, targetTable(context), request);
}

/** Also to a target that is paused. Answers with the delivery's id. */
export async function testTarget(outer: Context, targetId: number): Promise<number> {
  // Claimed before it is committed, so that no dispatcher sends it as well.
  const { id, claim } = await inTransaction(outer, async (context) => {
    const { db, user } = context;
    const { label } = await getRow(context, targetTable(context), targetId);
    const data = [{ partition: user.partitionName, target: label, sentBy: user.loginName }];
    const delivery = await db
      .insertInto('deliveries')
      .values({
        ...createdBy(user),
        kind: 'TEST',
        target_id: targetId,
        summary: `Sent by ${user.loginName}`,
        payload: stringifyJson({ eventType: 'TEST', operation: null, data }),
      })
      .returning('id')
      .executeTakeFirstOrThrow();
    return { ...delivery, claim: await claimDelivery(db, delivery.id) };
  });
  if (claim) await deliver(outer, claim);
  return id;
}
