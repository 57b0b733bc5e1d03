import { sql } from 'kysely';
import type { Criteria } from '../../protocol/criteria.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { convertValue, isNumeric } from '../../protocol/fields.ts';
import type { Json, Scalar } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { MassEditRecord, MassEditRequest } from '../../protocol/shapes/requests.ts';
import { inTransaction, type Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { invalid, type Problems } from '../refusal.ts';
import { numberSql, parameter, storedSql, tableSql } from './field-sql.ts';
import { lockKeys } from './keys.ts';
import { whereSql } from './read.ts';
import { assignmentsSql } from './records.ts';
import {
  fieldOf,
  needsWrittenIds,
  reportRows,
  requireBulkChanges,
  titleOf,
  uniqueKey,
  type Field,
  type Sql,
  type Table,
} from './table.ts';
import { cannotBeNegative, isWritable, readValue } from './values.ts';

/** The manual sends one edit; today's clients send a list. */
export function editsIn({ data }: MassEditRequest): MassEditRecord[] {
  if (data.massEditRecords.length > 0) return data.massEditRecords;
  if (!data.fieldName) throw invalid({ fieldName: 'fieldName is required.' });
  return [{ ...data, fieldName: data.fieldName }];
}

export function editableField(table: Table, name: string): Field {
  const field = fieldOf(table, name);
  if (uniqueKey(table).includes(field.name)) {
    throw invalid({ [name]: `${titleOf(field)} identifies a row, so it cannot be mass edited.` });
  }
  if (!isWritable(field, 'edit')) throw invalid({ [name]: `${titleOf(field)} cannot be changed.` });
  return field;
}

/** The value that an edit sets. */
export function constantOf(table: Table, field: Field, edit: MassEditRecord): Json {
  const { value = null, problem } = readValue(table, field, edit.fieldValue);
  if (problem !== undefined) throw invalid({ [field.name]: problem });
  return value instanceof Decimal && edit.precision !== null ? value.round(edit.precision) : value;
}

/** In the field's stored form, which is jsonb for an attribute. */
function constantSql(table: Table, field: Field, edit: MassEditRecord): Sql {
  const value = constantOf(table, field, edit);
  return field.storage.kind === 'attribute' ? jsonb(value) : parameter(value, field.type);
}

/** The number that an arithmetic edit works with. Refuses a field that cannot hold one. */
export function operandOf(field: Field, edit: MassEditRecord): Scalar {
  if (field.type === 'json' || (field.type !== 'untyped' && !isNumeric(field.type))) {
    throw invalid({ [field.name]: `${titleOf(field)} is not a number, so it can only be set.` });
  }
  const { value, problem = 'a number is required' } = convertValue(edit.fieldValue, 'decimal');
  if (value == null) throw invalid({ fieldValue: `fieldValue: ${problem}.` });
  return value;
}

/** A row that holds no number keeps what it has. A whole-number field is rounded. */
function arithmeticSql(field: Field, edit: MassEditRecord): Sql {
  const value = operandOf(field, edit);
  const exact = sql`(${numberSql(field)} ${sql.raw(edit.massEditOperator)} ${parameter(value, 'decimal')})`;
  const places = field.type === 'integer' ? 0 : edit.precision;
  const scale =
    places === null
      ? sql`least(scale(${exact}), ${sql.lit(Limits.numberDigits)})`
      : sql.lit(places);
  const result = sql`round(${exact}, ${scale})`;
  if (field.storage.kind !== 'attribute') return result;
  return sql`coalesce(to_jsonb(${result}), ${storedSql(field)})`;
}

interface Fault {
  /** Holds for an edited row. */
  when: Sql;
  problems: Problems;
}

/** What can be wrong with the result of arithmetic, which only the database sees. */
function faultsOf(field: Field): Fault[] {
  const tooLong = {
    when: sql`abs(${numberSql(field)}) >= ${sql.raw(`1e${Limits.numberDigits}`)}`,
    problems: { fieldValue: `A result would have more than ${Limits.numberDigits} digits.` },
  };
  const negative = {
    when: sql`${numberSql(field)} < 0`,
    problems: { [field.name]: cannotBeNegative(field) },
  };
  return field.neverNegative ? [tooLong, negative] : [tooLong];
}

/** Applies the edits to every matching row, and answers how many that was. */
export async function massEdit(
  outer: Context,
  table: Table,
  criteria: Criteria,
  edits: readonly MassEditRecord[],
): Promise<number> {
  requireBulkChanges(table);
  const columns = new Map<string, Sql>();
  const attributes: Sql[] = [];
  const affects: Sql[] = [];
  const faults: Fault[] = [];

  for (const edit of edits) {
    const field = editableField(table, edit.fieldName);
    const isConstant = edit.massEditOperator === '=';
    const value = isConstant ? constantSql(table, field, edit) : arithmeticSql(field, edit);
    if (field.storage.kind === 'column') columns.set(field.storage.column, value);
    else attributes.push(sql`jsonb_build_object(${sql.lit(field.name)}, ${value})`);

    affects.push(isConstant ? sql`true` : sql`${numberSql(field)} is not null`);
    if (!isConstant) faults.push(...faultsOf(field));
  }
  if (attributes.length > 0) {
    columns.set(
      'attributes',
      sql`jsonb_strip_nulls(t.attributes || ${sql.join(attributes, sql` || `)})`,
    );
  }

  return inTransaction(outer, async (context) => {
    if (table.afterWrite) await lockKeys(context, table);
    const ids = needsWrittenIds(table) ? sql`array_agg(id::float8)` : sql`null`;
    const found = faults.map(
      ({ when }, index) => sql`case when ${when} then ${sql.lit(index)} end`,
    );
    const { rows } = await sql<{ count: number; fault: number | null; ids: number[] | null }>`
      with edited as (
        update ${tableSql(table)} set ${assignmentsSql(context, columns)}
        where ${whereSql(table, criteria)} and (${sql.join(affects, sql` or `)})
        returning t.id, coalesce(${sql.join([...found, sql`null::integer`])}) as fault
      )
      select count(*), min(fault) as fault, ${ids} as ids from edited
    `.execute(context.db);
    const fault = faults[rows[0]?.fault ?? -1];
    if (fault) throw invalid(fault.problems);
    const editedIds = rows[0]?.ids ?? [];
    await table.afterWrite?.(context, editedIds);
    await reportRows(context, table, 'UPDATE', editedIds);
    return rows[0]?.count ?? 0;
  });
}

export function clearField(context: Context, table: Table, fieldName: string): Promise<number> {
  const clear = { fieldName, fieldValue: null, massEditOperator: '=', precision: null } as const;
  return massEdit(context, table, { fieldName, operator: 'notNull' }, [clear]);
}
