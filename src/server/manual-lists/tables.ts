import { sql } from 'kysely';
import { idSegment } from '../../protocol/commands/command.ts';
import { allOf } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import { attributeNames, PRODUCTS } from '../../protocol/master-types.ts';
import {
  MANUAL_ATTRIBUTE_COUNT,
  manualListSchema,
  type ManualList,
} from '../../protocol/shapes/manual-list.ts';
import type { Context } from '../context.ts';
import { emitRows } from '../events/emit.ts';
import { ATTRIBUTE_META_FIELDS, checkMetaChange } from '../master-data/attribute-meta.ts';
import { masterTable } from '../master-data/tables.ts';
import { invalid } from '../refusal.ts';
import { withMetadata } from '../tables/metadata.ts';
import { getRow } from '../tables/read.ts';
import {
  attribute,
  column,
  computed,
  defineTable,
  derived,
  type RowOperation,
  type Table,
} from '../tables/table.ts';
import { TIMED_KEY, VALID_AFTER } from '../tables/timed.ts';
import { validate } from '../validate.ts';
import { onListChange } from './list-rules.ts';

const itemCount = sql`(select count(*) from manual_list_items where list_id = t.id)`;

/** The lists, without their items. */
export function manualListTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'MPL',
    noun: 'manual price list',
    sqlName: 'manual_lists',
    fields: [
      column('uniqueName', 'text'),
      column('label', 'text'),
      VALID_AFTER,
      column('expiryDate', 'date', { label: 'Last day' }),
      column('status', 'text', { options: ['ACTIVE', 'INACTIVE'], fallback: 'ACTIVE' }),
      column('linkedCFStypedId', 'text', { column: 'field_set_typed_id' }),
      derived('numberOfItems', 'integer', itemCount),
    ],
    businessKey: TIMED_KEY,
    ignoredFields: ['nodeId'],
    onChange: onListChange,
    report: (inner, operation, ids) =>
      emitRows(
        inner,
        { eventType: 'CHANGE_NOTIFICATION_MPL', operation },
        manualListTable(inner),
        ids,
      ),
  });
}

export async function getManualList(context: Context, listId: number): Promise<ManualList> {
  return manualListSchema.parse(await getRow(context, manualListTable(context), listId));
}

const ITEM_FIELDS = [
  computed('pricelistId', 'integer', 'list_id'),
  column('sku', 'text', { label: 'SKU', writable: 'onCreate' }),
  column('label', 'text', { label: 'Name' }),
  column('unitOfMeasure', 'text', { label: 'Unit' }),
  column('currency', 'text', { label: 'Currency' }),
  column('resultPrice', 'decimal', { label: 'Price', formatType: 'MONEY', neverNegative: true }),
  column('comment', 'text', { label: 'Comment' }),
  computed('calculationMessage', 'text'),
  ...attributeNames(MANUAL_ATTRIBUTE_COUNT).map((name) => attribute(name, 'untyped')),
];

async function reportItems(
  context: Context,
  operation: RowOperation,
  ids: readonly number[],
): Promise<void> {
  const items = await manualItemTable(context);
  await emitRows(context, { eventType: 'ITEM_UPDATE_MPLI', operation }, items, ids);

  const owners = sql<boolean>`t.id in (
    select list_id from manual_list_items where id = any(${ids}::bigint[]))`;
  const lists = { ...manualListTable(context), visibility: owners };
  await emitRows(
    context,
    { eventType: 'CHANGE_NOTIFICATION_MPL', operation: 'ITEMCHANGE' },
    lists,
    allOf(),
  );
}

/** The items of one list. With no id, those of all lists, without their metadata. */
export async function manualItemTable(context: Context, id?: number | string): Promise<Table> {
  const common = {
    typeCode: 'MPLI',
    noun: 'manual price',
    sqlName: 'manual_list_items',
    report: reportItems,
  };
  if (id === undefined) {
    return defineTable(context, { ...common, fields: ITEM_FIELDS, businessKey: [] });
  }
  const listId = validate(idSegment, String(id), 'pricelistId');
  await getManualList(context, listId);
  return defineTable(context, {
    ...common,
    scope: { list_id: listId },
    fields: await withMetadata(context, ITEM_FIELDS, { typeCode: 'MPLAM', owner: String(listId) }),
    businessKey: ['sku'],
    ignoredFields: ['pricelistId', 'calculationMessage'],
    allowsBulkChanges: true,
    origin: {
      table: (inner) => masterTable(inner, PRODUCTS),
      fieldNames: PRODUCTS.otherFields.map(({ name }) => name),
    },
  });
}

/** Names and types the attributes of manual lists. */
export function manualColumnTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'MPLAM',
    noun: 'column',
    sqlName: 'attribute_meta',
    scope: { type_code: 'MPLAM' },
    fields: [
      column('pricelistId', 'text', { column: 'owner', writable: 'onCreate' }),
      ...ATTRIBUTE_META_FIELDS,
    ],
    businessKey: ['pricelistId', 'fieldName'],
    async onChange(inner, change) {
      if (!change.after) return;
      const listId = toText(change.after.pricelistId);
      const items = await manualItemTable(inner, listId);
      if (String(items.scope.list_id) !== listId) {
        throw invalid({ pricelistId: "pricelistId is the list's number alone, such as 12." });
      }
      await checkMetaChange(inner, items, change);
    },
  });
}
