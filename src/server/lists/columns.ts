/** Which element of a list's logic each result attribute holds. */
import { sql } from 'kysely';
import { FieldType, isNumberFormat } from '../../protocol/fields.ts';
import type { ListType } from '../../protocol/list-types.ts';
import { attributeNames } from '../../protocol/master-types.ts';
import type { LogicElement } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { createdBy, jsonb } from '../db/database.ts';
import { ATTRIBUTE_META_FIELDS } from '../master-data/attribute-meta.ts';
import { invalid } from '../refusal.ts';
import { computed, defineTable, derived, type Table } from '../tables/table.ts';

export const RESULT_ATTRIBUTES = attributeNames(100);

export interface ListRef {
  type: ListType;
  id: number;
}

export interface Column {
  elementName: string;
  /** Such as attribute3. */
  fieldName: string;
  title: string;
  formatType: string | null;
  /** Whether a user may replace its value. */
  isOverridable: boolean;
}

function ownedBy(
  { user }: Context,
  { type, id }: ListRef,
): {
  partition_id: number;
  type_code: string;
  owner: string;
} {
  return { partition_id: user.partitionId, type_code: type.columnCode, owner: String(id) };
}

export function readColumns(context: Context, list: ListRef): Promise<Column[]> {
  return context.db
    .selectFrom('attribute_meta')
    .select([
      sql<string>`label`.as('elementName'),
      'field_name as fieldName',
      sql<string>`label_translations ->> ''`.as('title'),
      'format_type as formatType',
      sql<boolean>`not read_only`.as('isOverridable'),
    ])
    .where((conditions) => conditions.and(ownedBy(context, list)))
    .orderBy('id')
    .execute();
}

/** Replaces the list's columns. */
export async function writeColumns(
  context: Context,
  list: ListRef,
  columns: readonly Column[],
): Promise<void> {
  const { db, user } = context;
  const owner = ownedBy(context, list);
  await db
    .deleteFrom('attribute_meta')
    .where((conditions) => conditions.and(owner))
    .execute();
  const metas = columns.map(({ elementName, fieldName, title, formatType, isOverridable }) => ({
    ...createdBy(user),
    ...owner,
    field_name: fieldName,
    label: elementName,
    label_translations: jsonb({ '': title }),
    field_type: isNumberFormat(formatType) ? FieldType.real : null,
    format_type: formatType,
    read_only: !isOverridable,
  }));
  if (metas.length > 0) await db.insertInto('attribute_meta').values(metas).execute();
}

/** An element keeps the attribute that it had, so that stored results stay right. */
export function planColumns(
  elements: readonly LogicElement[],
  resultElement: string,
  before: readonly Column[] = [],
): Column[] {
  if (elements.length > RESULT_ATTRIBUTES.length) {
    throw invalid({
      elementNames: `A list may have at most ${RESULT_ATTRIBUTES.length} result columns.`,
    });
  }
  const had = new Map(before.map(({ elementName, fieldName }) => [elementName, fieldName]));
  const kept = new Set(elements.map(({ elementName }) => had.get(elementName)));
  const free = RESULT_ATTRIBUTES.filter((name) => !kept.has(name));
  return elements.map(({ elementName, elementLabel, formatType, allowOverride }) => ({
    elementName,
    fieldName: had.get(elementName) ?? free.shift() ?? '',
    title: elementLabel ?? elementName,
    formatType,
    // The price is overridden by the manual price.
    isOverridable: allowOverride && elementName !== resultElement,
  }));
}

/** Call it with the list locked. Results of an element that loses its column go with it. */
export async function changeColumns(
  context: Context,
  list: ListRef & { columns: readonly Column[] },
  columns: readonly Column[],
): Promise<void> {
  const kept = new Set(columns.map(({ elementName }) => elementName));
  const dropped = list.columns.filter(({ elementName }) => !kept.has(elementName));
  if (dropped.length > 0) {
    const names = dropped.map(({ fieldName }) => fieldName);
    await context.db
      .updateTable('list_items')
      .set({ attributes: sql`attributes - ${names}::text[]` })
      .where('list_id', '=', list.id)
      .execute();
  }
  await writeColumns(context, list, columns);
}

export function columnTable(context: Context, type: ListType): Table {
  // Other owners are not numbers, and the planner may test this before the scope.
  const listId = sql`(case when t.type_code = ${sql.lit(type.columnCode)} then t.owner::bigint end)`;
  return defineTable(context, {
    typeCode: type.columnCode,
    noun: `${type.noun} column`,
    sqlName: 'attribute_meta',
    scope: { type_code: type.columnCode },
    fields: [
      derived(type.idField, 'integer', listId),
      computed('elementName', 'text', 'label'),
      ...ATTRIBUTE_META_FIELDS,
    ],
    businessKey: [],
  });
}
