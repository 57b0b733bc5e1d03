/** The requests themselves, without their items, and their types. */
import { sql } from 'kysely';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import { SOURCE_TYPES, type ChangeType } from '../../protocol/shapes/change-request.ts';
import { may } from '../accounts/access.ts';
import { displayNameSql, loginNameSql, type Actor } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { column, computed, defineTable, derived, type Sql, type Table } from '../tables/table.ts';
import { involvesUser } from '../workflows/access.ts';

/** A request shows values of its table, so the role alone is not enough. */
function mayReadSource(user: Actor): Sql<boolean> {
  if (!may(user, 'changeRequests.view')) return sql`false`;
  const readable = SOURCE_TYPES.filter((type) => may(user, OBJECT_TYPES[type].view));
  return sql`t.source_type_code = any(${readable}::text[])`;
}

function takesPart(user: Actor): Sql<boolean> {
  return sql`(t.id || '.DCR') in (
    select t.approvable_typed_id from workflows as t
    where t.partition_id = ${user.partitionId} and t.type = 'dcr' and ${involvesUser(user)})`;
}

function itemCount(changeType?: ChangeType): Sql {
  const ofType = changeType ? sql`change_type = ${changeType}` : sql`change_type is not null`;
  return sql`(select count(*) from change_items where request_id = t.id and ${ofType})`;
}

/** Every request of the partition, whoever asks. */
export function allRequestsTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'DCR',
    noun: 'change request',
    sqlName: 'change_requests',
    fields: [
      derived('uniqueName', 'text', sql`('DCR-' || t.id)`),
      column('label', 'text', { label: 'Name', required: true }),
      column('dcrTypeName', 'text', { column: 'type_name', writable: 'onCreate' }),
      column('sourceTypeCode', 'text', { writable: 'onCreate' }),
      column('sourceTable', 'text', { writable: 'onCreate' }),
      column('sourceLabel', 'text', { writable: 'onCreate' }),
      computed('workflowStatus', 'text'),
      computed('approvalState', 'text'),
      computed('approvalDate', 'dateTime', 'approved_at'),
      derived('authorName', 'text', displayNameSql('t.created_by')),
      derived('createdByName', 'text', loginNameSql('t.created_by')),
      derived('lastUpdateByName', 'text', loginNameSql('t.updated_by')),
      derived('submittedByName', 'text', loginNameSql('t.submitted_by')),
      derived('approvedByName', 'text', loginNameSql('t.approved_by')),
      derived('numberOfItems', 'integer', itemCount()),
      derived('changedCount', 'integer', itemCount('CHANGED')),
      derived('addedCount', 'integer', itemCount('ADDED')),
      derived('deletedCount', 'integer', itemCount('DELETED')),
    ],
    businessKey: [],
    ignoredFields: ['numberOfItems', 'changedCount', 'addedCount', 'deletedCount'],
  });
}

export function requestTable(context: Context): Table {
  const { user } = context;
  const visibility = sql<boolean>`(${mayReadSource(user)} or ${takesPart(user)})`;
  return { ...allRequestsTable(context), visibility };
}

export function requestTypeTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'DCRT',
    noun: 'change request type',
    sqlName: 'change_request_types',
    fields: [
      column('uniqueName', 'text', { label: 'Name', writable: 'onCreate' }),
      column('label', 'text'),
      column('sourceTypeCode', 'text', {
        writable: 'onCreate',
        required: true,
        options: SOURCE_TYPES,
      }),
      column('sourceTable', 'text', { writable: 'onCreate' }),
      column('workflowFormulaName', 'text'),
      column('appliesUnapproved', 'boolean', { fallback: false }),
    ],
    businessKey: ['uniqueName'],
  });
}
