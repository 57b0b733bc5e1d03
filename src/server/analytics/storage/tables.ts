/** A collection as a `Table`, which the shared code fetches, filters, checks and writes. */
import { sql } from 'kysely';
import { isBuiltIn, valueTypeOfData } from '../../../protocol/analytics/collections.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import { inTransaction, type Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';
import { refreshStatistics } from '../../tables/statistics.ts';
import {
  column,
  defineTable,
  derived,
  type Field,
  type RowOperation,
  type Sql,
  type Table,
} from '../../tables/table.ts';
import { columnOf, fieldSql, keyFields, titleOfDefinition } from '../definitions/fields.ts';
import { isDerived, type Deployed } from './catalogue.ts';
import { changeRows } from './changes.ts';
import { sqlNameOf, tableOf } from './ddl.ts';

const SHOWN_PLACES = 10;

/** A quotient or a converted amount has more places than mean anything. */
export function tidyNumber(number: Sql): Sql {
  return sql`trim_scale(round(${number}, ${sql.lit(SHOWN_PLACES)}))`;
}

export function tableFieldOf(collection: Deployed, field: CollectionField): Field {
  const type = valueTypeOfData(field.type);
  const options = { label: field.label, formatType: field.formatType };
  if (field.expression !== null) {
    const value = fieldSql(collection, field).sql;
    return derived(field.name, type, type === 'decimal' ? tidyNumber(value) : value, options);
  }
  const isRate =
    isBuiltIn(collection.uniqueName) && collection.code === 'DMDS' && type === 'decimal';
  const maxLength = field.type === 'LOB' ? Limits.messageLength : Limits.keyLength;
  return column(field.name, type, {
    ...options,
    column: columnOf(field),
    // A datamart's key may be the copy of an alternative one.
    mayBeEmpty: field.functionalType === 'ALT-KEY' || isDerived(collection),
    ...(type === 'text' && { maxLength }),
    ...(isRate && { required: true, neverNegative: true }),
  });
}

async function noteEdits(
  outer: Context,
  collection: Deployed,
  operation: RowOperation,
  ids: readonly number[],
): Promise<void> {
  await changeRows(outer, collection, async ({ db }, dataVersion) => {
    await sql`
      update ${tableOf(collection)} set data_version = ${dataVersion} where id = any(${ids}::bigint[])
    `.execute(db);
    return { rows: ids.length, growth: ids.length * { ADD: 1, UPDATE: 0, DELETE: -1 }[operation] };
  });
}

/** Its values as they are stored. */
export function collectionTable(context: Context, collection: Deployed): Table {
  const fields = collection.fields
    .filter(({ aggregation }) => !aggregation)
    .map((field) => tableFieldOf(collection, field));
  const byLowerName = new Map(fields.map((field) => [field.name.toLowerCase(), field]));
  return defineTable(context, {
    typeCode: collection.code,
    noun: `row of ${titleOfDefinition(collection)}`,
    sqlName: sqlNameOf(collection),
    fields,
    otherField: (name) => byLowerName.get(name.toLowerCase()),
    businessKey: keyFields(collection).map(({ name }) => name),
    allowsBulkChanges: true,
    report: (inner, operation, ids) => noteEdits(inner, collection, operation, ids),
  });
}

/** A simulation's datamart can have its values changed, but takes its rows from its source. */
export function writableTable(
  context: Context,
  collection: Deployed,
  operation: RowOperation,
): Table {
  const isTrial = collection.schemaKind === 'simulation';
  const mayChange = isTrial && (operation === 'UPDATE' || !isDerived(collection));
  if (collection.code === 'DMDS' || mayChange) return collectionTable(context, collection);
  const title = titleOfDefinition(collection);
  throw new Refusal(`${title} is a datamart. Change its data sources, and then refresh it.`);
}

/** After a load, so that queries are planned for what the table now holds. */
export function analyze(outer: Context, collection: Deployed): Promise<void> {
  return inTransaction(outer, (context) =>
    refreshStatistics(context, { sqlName: sqlNameOf(collection) }),
  );
}
