/** An assignment that names one customer follows their id, and is deleted with them. */
import { sql } from 'kysely';
import { CUSTOMERS } from '../../protocol/master-types.ts';
import type { Context } from '../context.ts';
import { scopeSql, tableSql } from '../tables/field-sql.ts';
import { assignmentsSql } from '../tables/records.ts';
import { assignmentTable } from './table.ts';

/** `to` is null for a customer who is deleted. */
export async function followCustomer(
  context: Context,
  from: string,
  to: string | null,
): Promise<void> {
  const table = assignmentTable(context);
  const own = sql`${scopeSql(table)} and t.customer_group ->> 'customerFieldName' = ${CUSTOMERS.key.name}
    and t.customer_group ->> 'customerFieldValue' = ${from}`;
  if (to === null) {
    await sql`delete from ${tableSql(table)} where ${own}`.execute(context.db);
    return;
  }
  const renamed = sql`t.customer_group || jsonb_build_object('customerFieldValue', ${to}::text)`;
  const changes = assignmentsSql(context, new Map([['customer_group', renamed]]));
  await sql`update ${tableSql(table)} set ${changes} where ${own}`.execute(context.db);
}
