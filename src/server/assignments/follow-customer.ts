/** An assignment that names one customer follows their id, and is deleted with them. */
import { sql } from 'kysely';
import { allOf } from '../../protocol/criteria.ts';
import { CUSTOMERS } from '../../protocol/master-types.ts';
import type { Context } from '../context.ts';
import { tableSql } from '../tables/field-sql.ts';
import { matchingIds } from '../tables/read.ts';
import { assignmentsSql } from '../tables/records.ts';
import { reportRows } from '../tables/table.ts';
import { assignmentTable } from './table.ts';

/** `to` is null for a customer who is deleted. */
export async function followCustomer(
  context: Context,
  from: string,
  to: string | null,
): Promise<void> {
  const table = assignmentTable(context);
  const namesThem = sql<boolean>`t.customer_group ->> 'customerFieldName' = ${CUSTOMERS.key.name}
    and t.customer_group ->> 'customerFieldValue' = ${from}`;
  const ids = await matchingIds(context, { ...table, visibility: namesThem }, allOf());
  if (ids.length === 0) return;
  const own = sql`t.id = any(${ids}::bigint[])`;
  if (to === null) {
    await reportRows(context, table, 'DELETE', ids);
    await sql`delete from ${tableSql(table)} where ${own}`.execute(context.db);
    return;
  }
  const renamed = sql`t.customer_group || jsonb_build_object('customerFieldValue', ${to}::text)`;
  const changes = assignmentsSql(context, new Map([['customer_group', renamed]]));
  await sql`update ${tableSql(table)} set ${changes} where ${own}`.execute(context.db);
  await reportRows(context, table, 'UPDATE', ids);
}
