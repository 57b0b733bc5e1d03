/** A table as a change request would leave it. `i` is an item, and `s` a row of the real table. */
import { sql } from 'kysely';
import {
  isApplied,
  SANDBOX_ROW_TYPE,
  type ChangeRequest,
} from '../../protocol/shapes/change-request.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { scopeSql, sqlTypeOf, storedSql } from '../tables/field-sql.ts';
import {
  computed,
  defineTable,
  derived,
  SYSTEM_FIELDS,
  type Field,
  type Sql,
  type Table,
} from '../tables/table.ts';
import { openSource, proposableFields } from './source.ts';

export interface Sandbox {
  request: ChangeRequest;
  source: Table;
  /** It is only read. Proposals are stored as items. */
  view: Table;
}

const STORED_VALUES = sql`(
  select jsonb_object_agg(name, t.before -> name) from jsonb_object_keys(t.changes) as name
  where t.change_type = 'CHANGED')`;

/** Only the fields that have a column of their own. */
function proposableColumns(source: Table): Field[] {
  return proposableFields(source).filter(({ storage }) => storage.kind === 'column');
}

/** Joins `s`, where the table has a row with the id. */
export function joinStored(source: Table, id: Sql): Sql {
  return sql`left join lateral (
    select * from ${sql.table(source.sqlName)} as t where t.id = ${id} and ${scopeSql(source)} offset 0
  ) as s on true`;
}

/** The values of `s` by field name, without empty ones. Null where there is no such row. */
export function storedValuesSql(source: Table): Sql {
  const pairs = proposableColumns(source).map(
    (field) => sql`${sql.lit(field.name)}, ${storedSql(field, 's')}`,
  );
  return sql`(s.attributes || jsonb_strip_nulls(jsonb_build_object(${sql.join(pairs)})))`;
}

/** Each column of the real table, with what an item has in it. `proposed` is the item's whole row. */
function itemColumns(source: Table): Map<string, Sql> {
  const proposable = proposableColumns(source);
  const columns = new Map<string, Sql>();
  for (const field of source.fields.values()) {
    if (field.storage.kind !== 'column') continue;
    const value = proposable.includes(field)
      ? sql`(proposed ->> ${sql.lit(field.name)})::${sqlTypeOf(field.type)}`
      : storedSql(field, 's');
    columns.set(field.storage.column, value);
  }
  for (const [name, value] of Object.entries(source.scope)) {
    columns.set(name, sql`coalesce(${sql.ref(`s.${name}`)}, ${value})`);
  }
  const columnNames = proposable.map(({ name }) => name);
  return columns
    .set('id', sql`i.row_id`)
    .set('version', sql`coalesce(s.version, 0) + i.revision`)
    .set('attributes', sql`jsonb_strip_nulls(proposed - ${columnNames}::text[])`);
}

function blendSql(request: ChangeRequest, source: Table, isChangesOnly: boolean): Sql {
  const columns = [...itemColumns(source)];
  // An applied request goes on showing what it found and what it left.
  const base = isApplied(request)
    ? sql`i.before`
    : sql`coalesce(${storedValuesSql(source)}, i.before)`;
  const items = sql`
    select ${sql.join(columns.map(([name, value]) => sql`${value} as ${sql.id(name)}`))},
      i.change_type, i.before, i.changes
    from change_items as i ${joinStored(source, sql`i.row_id`)}
      cross join lateral (select ${base} || i.changes as proposed offset 0) as whole
    where i.request_id = ${idOf(request)} and (i.change_type is not null or s.id is not null)`;
  if (isChangesOnly) return sql`${items} and i.change_type is not null`;

  // NOT IN is always hashed. An anti-join would be planned from statistics that lag behind the items.
  return sql`${items} union all
    select ${sql.join(columns.map(([name]) => sql.ref(`s.${name}`)))}, null::text, null::jsonb, null::jsonb
    from ${sql.table(source.sqlName)} as s
    where s.id not in (select row_id from change_items where request_id = ${idOf(request)})`;
}

export async function openSandbox(
  context: Context,
  request: ChangeRequest,
  option?: 'changesOnly',
): Promise<Sandbox> {
  const source = await openSource(context, request);
  const marks = [computed('changeType', 'text'), derived('storedValues', 'json', STORED_VALUES)];
  const view = defineTable(context, {
    ...source,
    typeCode: SANDBOX_ROW_TYPE,
    source: blendSql(request, source, option === 'changesOnly'),
    fields: [...source.fields.values(), ...marks].filter(({ name }) => !SYSTEM_FIELDS.has(name)),
    ignoredFields: [...(source.ignoredFields ?? []), ...marks.map(({ name }) => name)],
  });
  return { request, source, view };
}
