import { sql } from 'kysely';
import { attributeNames } from '../../protocol/master-types.ts';
import { gridConfigurationSchema } from '../../protocol/shapes/price-grid.ts';
import type { Context } from '../context.ts';
import { ATTRIBUTE_META_FIELDS } from '../master-data/attribute-meta.ts';
import { withMetadata } from '../tables/metadata.ts';
import {
  attribute,
  column,
  computed,
  defineTable,
  derived,
  type Field,
  type Sql,
  type Table,
} from '../tables/table.ts';

/** The attributes that hold a logic's results. */
export const RESULT_ATTRIBUTES = attributeNames(100);

function itemCount(name: string, condition: Sql): Field {
  const count = sql`(select count(*) from price_grid_items where grid_id = t.id and ${condition})`;
  return derived(name, 'integer', count);
}

function ofLatestJob(expression: Sql): Sql {
  return sql`(select ${expression} from jobs where target = t.id || '.PG' order by id desc limit 1)`;
}

/** Read from the job and not stored, so that no crash can leave a half-priced grid as READY. */
const calculationStatus = sql`coalesce(
  ${ofLatestJob(sql`case status
    when 'WAITING_FOR_DISPATCH' then 'PENDING' when 'FAILED' then 'ERROR'
    when 'FINISHED' then 'READY' else status end`)},
  case when t.calculated_at is null then 'DRAFT' else 'READY' end)`;

export function gridTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'PG',
    noun: 'price grid',
    sqlName: 'price_grids',
    fields: [
      column('label', 'text', { label: 'Name', required: true }),
      column('targetDate', 'date'),
      column('configuration', 'json', {
        schema: gridConfigurationSchema,
        fallback: {},
        sentAsText: true,
      }),
      derived('priceGridType', 'text', sql`'SIMPLE'::text`),
      derived('status', 'text', calculationStatus),
      derived('calculationMessages', 'json', ofLatestJob(sql`messages`), { sentAsText: true }),
      computed('calculationDate', 'dateTime', 'calculated_at'),
      itemCount('numberOfItems', sql`true`),
      itemCount(
        'numberOfOpenItems',
        sql`approval_state = 'NOT_APPROVED' and workflow_status is distinct from 'SUBMITTED'`,
      ),
      itemCount('numberOfSubmittedItems', sql`workflow_status = 'SUBMITTED'`),
      itemCount('numberOfApprovedItems', sql`approval_state = 'APPROVED'`),
      itemCount('numberOfAutoApprovedItems', sql`workflow_status = 'NO_APPROVAL_REQUIRED'`),
      itemCount('numberOfDeniedItems', sql`approval_state = 'DENIED'`),
    ],
    businessKey: [],
  });
}

/** The difference between two prices, as an amount and as a fraction of the earlier one. */
function changeFields(suffix: string, later: Sql, earlier: Sql): Field[] {
  const fraction = sql`round((${later} - ${earlier}) / nullif(${earlier}, 0), 6)`;
  return [
    derived(`priceChange${suffix}`, 'decimal', sql`(${later} - ${earlier})`),
    derived(`priceChangePct${suffix}`, 'decimal', fraction),
  ];
}

const ITEM_FIELDS: readonly Field[] = [
  computed('priceGridId', 'integer', 'grid_id'),
  computed('sku', 'text'),
  computed('label', 'text'),
  computed('unitOfMeasure', 'text'),
  computed('currency', 'text'),
  column('comment', 'text', { label: 'Comment' }),
  column('manualResultPrice', 'decimal', { column: 'manual_price', label: 'Manual price' }),
  computed('manualPriceDate', 'dateTime', 'manual_price_at'),
  computed('calculatedResultPrice', 'decimal', 'calculated_price'),
  computed('resultPrice', 'decimal'),
  computed('activePrice', 'decimal'),
  computed('activePriceDate', 'dateTime', 'active_price_at'),
  computed('previousPrice', 'decimal'),
  computed('previousPriceDate', 'dateTime', 'previous_price_at'),
  ...changeFields('', sql`t.result_price`, sql`t.active_price`),
  ...changeFields('_ActivePrev', sql`t.active_price`, sql`t.previous_price`),
  computed('approvalState', 'text'),
  computed('approvalDate', 'dateTime', 'approved_at'),
  computed('workflowStatus', 'text'),
  computed('completeResultsAvailable', 'boolean', 'is_calculated'),
  derived('alerts', 'json', sql`t.alerts`, { sentAsText: true }),
  derived('warnings', 'json', sql`t.warnings`, { sentAsText: true }),
];

/** The items of one grid. With no id, those of all grids, with untyped result columns. */
export async function itemTable(context: Context, gridId?: number | string): Promise<Table> {
  const results = RESULT_ATTRIBUTES.map((name) =>
    attribute(name, 'untyped', { writable: 'never' }),
  );
  const isOneGrid = /^\d{1,15}$/.test(String(gridId));
  const source = { typeCode: 'PGIM', owner: String(gridId) };
  return defineTable(context, {
    typeCode: 'PGI',
    noun: 'price grid item',
    sqlName: 'price_grid_items',
    scope: isOneGrid ? { grid_id: Number(gridId) } : {},
    fields: [
      ...ITEM_FIELDS,
      ...(isOneGrid ? await withMetadata(context, results, source) : results),
    ],
    businessKey: [],
  });
}

/** Says which element of a grid's logic each result attribute holds. */
export function gridColumnTable(context: Context): Table {
  // Rows of other types have names as owners, and the planner may test this before the scope.
  const gridId = sql`(case when t.type_code = 'PGIM' then t.owner::bigint end)`;
  return defineTable(context, {
    typeCode: 'PGIM',
    noun: 'price grid column',
    sqlName: 'attribute_meta',
    scope: { type_code: 'PGIM' },
    fields: [
      derived('priceGridId', 'integer', gridId),
      computed('elementName', 'text', 'label'),
      ...ATTRIBUTE_META_FIELDS,
    ],
    businessKey: [],
  });
}
