import { sql } from 'kysely';
import type { Criteria } from '../../protocol/criteria.ts';
import type { Scalar } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { parameter, tableSql } from './field-sql.ts';
import { whereSql, writtenIds } from './read.ts';
import { assignmentsSql } from './records.ts';
import { fieldOf, reportRows, type Table } from './table.ts';

/** Points rows at another owner, and answers with their ids. It checks none of the table's rules. */
export async function setWhere(
  context: Context,
  table: Table,
  criteria: Criteria,
  fieldName: string,
  value: Scalar,
): Promise<number[]> {
  const { storage, type } = fieldOf(table, fieldName);
  if (storage.kind !== 'column') throw new TypeError(`${fieldName} has no column of its own.`);
  const columns = new Map([[storage.column, parameter(value, type)]]);
  const ids = await writtenIds(
    context,
    sql`update ${tableSql(table)} set ${assignmentsSql(context, columns)} where ${whereSql(table, criteria)}`,
  );
  await reportRows(context, table, 'UPDATE', ids);
  return ids;
}
