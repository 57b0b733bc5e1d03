import { sql } from 'kysely';
import type { ListType, ListTypeCode } from '../../protocol/list-types.ts';
import { ERROR_MODES, listConfigurationSchema } from '../../protocol/shapes/list.ts';
import { loginNameSql } from '../accounts/users.ts';
import { calculationFields } from '../calculation/status.ts';
import type { Context } from '../context.ts';
import {
  column,
  computed,
  defineTable,
  derived,
  OTHER_SETTINGS,
  type Field,
  type Sql,
  type Table,
} from '../tables/table.ts';

const isComplete = sql`(t.calculated_at is not null and t.asked_round = t.done_round
  and not exists (select from list_additions where list_id = t.id))`;

const listKind = sql`(case when t.configuration ->> 'matrixFormulaName' is null
  then 'SIMPLE' else 'MATRIX' end)`;

const baseId = sql`split_part(t.base_typed_id, '.', 1)::bigint`;

const REVISION_FLAGS = ['keepManualOverrides', 'writeOnlyChangedItems'].map((name) =>
  column(name, 'boolean', { writable: 'onCreate', fallback: false }),
);

const BASE = column('baseTypedId', 'text', { writable: 'onCreate' });

function countOf(condition: Sql): Sql {
  // The first condition is that of an index, which leaves the open items out.
  return sql`(select count(*) from list_items where list_id = t.id
    and (approval_state <> 'NOT_APPROVED' or workflow_status = 'SUBMITTED') and ${condition})`;
}

const OWN_FIELDS: Record<ListTypeCode, readonly Field[]> = {
  PG: [
    OTHER_SETTINGS,
    derived('priceGridType', 'text', listKind),
    derived('numberOfOpenItems', 'integer', sql`(t.item_count - ${countOf(sql`true`)})`),
    derived('numberOfSubmittedItems', 'integer', countOf(sql`workflow_status = 'SUBMITTED'`)),
    derived('numberOfApprovedItems', 'integer', countOf(sql`approval_state = 'APPROVED'`)),
    derived(
      'numberOfAutoApprovedItems',
      'integer',
      countOf(sql`workflow_status = 'NO_APPROVAL_REQUIRED'`),
    ),
    derived('numberOfDeniedItems', 'integer', countOf(sql`approval_state = 'DENIED'`)),
  ],
  PL: [
    BASE,
    ...REVISION_FLAGS,
    column('expiryDate', 'date'),
    derived('pricelistType', 'text', listKind),
    derived('previousPricelistId', 'integer', baseId),
    computed('approvalState', 'text'),
    computed('approvalDate', 'dateTime', 'approved_at'),
    computed('workflowStatus', 'text'),
    derived('submittedByName', 'text', loginNameSql('t.submitted_by')),
    derived('approvedByName', 'text', loginNameSql('t.approved_by')),
  ],
  SIM: [
    BASE,
    ...REVISION_FLAGS,
    derived('basePricelistId', 'integer', baseId),
    column('simulationSet', 'text'),
  ],
};

/** The lists of one type, without their items. */
export function headerTable(context: Context, type: ListType): Table {
  const { code: typeCode, jobType } = type;
  const whenCancelled = typeCode === 'PG' ? 'CANCELLED' : 'DRAFT';
  return defineTable(context, {
    typeCode,
    noun: type.noun,
    sqlName: 'lists',
    scope: { type_code: typeCode },
    fields: [
      column('label', 'text', { label: 'Name', required: true }),
      column('description', 'text'),
      column('targetDate', 'date', { label: 'Target date', required: typeCode === 'PL' }),
      column('configuration', 'json', {
        schema: listConfigurationSchema,
        fallback: {},
        sentAsText: true,
      }),
      column('errorMode', 'text', { options: ERROR_MODES, fallback: 'CONTINUE' }),
      computed('numberOfItems', 'integer', 'item_count'),
      ...calculationFields({ typeCode, jobType, isComplete, whenCancelled }),
      ...OWN_FIELDS[typeCode],
    ],
    businessKey: [],
  });
}
