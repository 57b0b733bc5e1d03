import { sql } from 'kysely';
import { isNumberFormat } from '../../protocol/fields.ts';
import { PRICE_GRIDS, type ListType, type ListTypeCode } from '../../protocol/list-types.ts';
import { manualFieldOf } from '../../protocol/shapes/list.ts';
import type { Context } from '../context.ts';
import { emitRows, type EventHead } from '../events/emit.ts';
import { jsonNumberSql, numberSql } from '../tables/field-sql.ts';
import {
  attribute,
  column,
  computed,
  defineTable,
  derived,
  type Field,
  type RowOperation,
  type Sql,
  type Table,
} from '../tables/table.ts';
import { awaitsUserNow, mayWithdraw } from '../workflows/access.ts';
import { readColumns, RESULT_ATTRIBUTES, type Column } from './columns.ts';

/** The difference between two amounts as a fraction of the earlier one. */
export function fractionSql(later: Sql, earlier: Sql): Sql {
  return sql`round((${later} - ${earlier}) / nullif(${earlier}, 0), 6)`;
}

function changeFields(suffix: string, later: Sql, earlier: Sql): Field[] {
  return [
    derived(`priceChange${suffix}`, 'decimal', sql`(${later} - ${earlier})`),
    derived(`priceChangePct${suffix}`, 'decimal', fractionSql(later, earlier)),
  ];
}

function ofList(columnName: string): Sql {
  return sql`(select ${sql.ref(columnName)} from lists where id = t.list_id)`;
}

function hasAlert(alertType: string): Sql {
  return sql`jsonb_path_exists(t.alerts, ${sql.lit(`$.*.alertType ? (@ == "${alertType}")`)})`;
}

const severestAlert = sql`(case when t.alerts = '{}' then null
  when ${hasAlert('CRITICAL')} then 'CRITICAL' when ${hasAlert('RED')} then 'RED'
  when ${hasAlert('YELLOW')} then 'YELLOW' end)`;

const COMMON_FIELDS: readonly Field[] = [
  computed('sku', 'text'),
  derived('key2', 'text', sql`nullif(t.key2, '')`),
  computed('label', 'text'),
  computed('unitOfMeasure', 'text'),
  computed('currency', 'text'),
  column('comment', 'text', { label: 'Comment' }),
  column('manualResultPrice', 'decimal', { column: 'manual_price', label: 'Manual price' }),
  computed('manualPriceDate', 'dateTime', 'manual_price_at'),
  computed('calculatedResultPrice', 'decimal', 'calculated_price'),
  computed('resultPrice', 'decimal'),
  computed('previousPrice', 'decimal'),
  computed('completeResultsAvailable', 'boolean', 'is_calculated'),
  derived('manualOverrides', 'json', sql`t.manual_overrides`, { sentAsText: true }),
  derived('alertType', 'text', severestAlert),
  derived('alerts', 'json', sql`t.alerts`, { sentAsText: true }),
  derived('warnings', 'json', sql`t.warnings`, { sentAsText: true }),
];

const [RESULT, ACTIVE, PREVIOUS] = [
  sql`t.result_price`,
  sql`t.active_price`,
  sql`t.previous_price`,
];

const OWN_FIELDS: Record<ListTypeCode, readonly Field[]> = {
  PG: [
    computed('activePrice', 'decimal'),
    computed('activePriceDate', 'dateTime', 'active_price_at'),
    computed('previousPriceDate', 'dateTime', 'previous_price_at'),
    ...changeFields('', RESULT, ACTIVE),
    ...changeFields('_ActivePrev', ACTIVE, PREVIOUS),
    computed('approvalState', 'text'),
    computed('approvalDate', 'dateTime', 'approved_at'),
    computed('workflowStatus', 'text'),
  ],
  PL: [
    ...changeFields('', RESULT, PREVIOUS),
    derived('approvalState', 'text', ofList('approval_state')),
    derived('approvalDate', 'dateTime', ofList('approved_at')),
  ],
  SIM: [
    derived('priceChange', 'decimal', sql`(${RESULT} - ${PREVIOUS})`),
    // The manual gives this one change in percent.
    derived('priceChangePct', 'decimal', sql`round(100 * ${fractionSql(RESULT, PREVIOUS)}, 4)`),
    derived('changePct_resultPrice', 'decimal', fractionSql(RESULT, PREVIOUS)),
  ],
};

/** Of the workflow that a grid's item waits in, or null. In `expression`, `t` is that workflow. */
export function ofOpenWorkflow(expression: Sql): Sql {
  return sql`(case when t.workflow_status = 'SUBMITTED' then (
    select ${expression} from (select t.id || '.PGI' as typed_id) as item
    join workflows as t on t.approvable_typed_id = item.typed_id and t.status = 'SUBMITTED') end)`;
}

function callerFields({ user }: Context): Field[] {
  return [
    derived('isUserApprover', 'boolean', ofOpenWorkflow(awaitsUserNow(user))),
    derived('canUserWithdraw', 'boolean', ofOpenWorkflow(mayWithdraw(user))),
  ];
}

/** One element's member of a column that holds values by element name. */
function memberField(name: string, result: Field, holder: string, elementName: string): Field {
  const stored = sql`(${sql.ref(`t.${holder}`)} -> ${elementName}::text)`;
  return result.type === 'decimal'
    ? derived(name, 'decimal', jsonNumberSql(stored))
    : derived(name, 'text', sql`(${stored} #>> '{}')`);
}

function comparisonFields(result: Field, elementName: string): Field[] {
  const now = numberSql(result);
  const old = jsonNumberSql(sql`(t.base_results -> ${elementName}::text)`);
  return [
    memberField(`oldVal_${result.name}`, result, 'base_results', elementName),
    derived(`changeAbs_${result.name}`, 'decimal', sql`(${now} - ${old})`),
    derived(`changePct_${result.name}`, 'decimal', fractionSql(now, old)),
  ];
}

function fieldsOfColumn(type: ListType, { elementName, fieldName, ...traits }: Column): Field[] {
  const result = attribute(fieldName, isNumberFormat(traits.formatType) ? 'decimal' : 'untyped', {
    label: elementName,
    writable: traits.isOverridable ? 'always' : 'never',
  });
  const manual = memberField(manualFieldOf(fieldName), result, 'manual_overrides', elementName);
  return [
    result,
    ...(traits.isOverridable ? [{ ...manual, writable: result.writable }] : []),
    ...(type.code === 'SIM' ? comparisonFields(result, elementName) : []),
  ];
}

function defineItems(context: Context, type: ListType, columns: readonly Column[]): Table {
  const blanks = RESULT_ATTRIBUTES.map((name) => attribute(name, 'untyped', { writable: 'never' }));
  const overridable = columns.filter(({ isOverridable }) => isOverridable);
  const allowedOverrides = overridable.map(({ elementName }) => elementName).join(',');
  return defineTable(context, {
    typeCode: type.itemCode,
    noun: `${type.noun} item`,
    sqlName: 'list_items',
    fields: [
      computed(type.idField, 'integer', 'list_id'),
      ...COMMON_FIELDS,
      ...OWN_FIELDS[type.code],
      ...(type.code === 'PG' ? callerFields(context) : []),
      derived('allowedOverrides', 'text', sql`${allowedOverrides}::text`),
      ...blanks,
      ...columns.flatMap((each) => fieldsOfColumn(type, each)),
    ],
    businessKey: [],
    report: type.code === 'PG' ? reportGridItems : undefined,
  });
}

/** Their results are as they are stored. What only holds for the caller is left out. */
export function emitGridItems(
  context: Context,
  head: EventHead,
  ids: readonly number[],
): Promise<void> {
  const table = defineItems(context, PRICE_GRIDS, []);
  const fields = new Map(table.fields);
  for (const { name } of callerFields(context)) fields.delete(name);
  fields.delete('allowedOverrides');
  return emitRows(context, head, { ...table, fields }, ids);
}

export function reportGridItems(
  context: Context,
  operation: RowOperation,
  ids: readonly number[],
): Promise<void> {
  return emitGridItems(context, { eventType: 'ITEM_UPDATE_PGI', operation }, ids);
}

/** The items of a list that is known to exist. */
export function itemsOfList(
  context: Context,
  type: ListType,
  listId: number,
  columns: readonly Column[],
): Table {
  const table = defineItems(context, type, columns);
  return { ...table, scope: { ...table.scope, list_id: listId } };
}

/** The items of one list. With no id, those of all lists of the type, with untyped result columns. */
export async function itemTable(
  context: Context,
  type: ListType,
  listId?: number | string,
): Promise<Table> {
  const id = /^\d{1,15}$/.test(String(listId)) ? Number(listId) : null;
  const table =
    id === null
      ? defineItems(context, type, [])
      : itemsOfList(context, type, id, await readColumns(context, { type, id }));
  const listsOfType = sql`
    select id from lists where partition_id = ${context.user.partitionId} and type_code = ${type.code}`;
  return { ...table, visibility: sql`t.list_id = any(array(${listsOfType}))` };
}
