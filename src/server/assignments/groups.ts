/** Which customers a group takes in. */
import { sql } from 'kysely';
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import { isScalar, stringifyJson } from '../../protocol/json.ts';
import { CUSTOMERS } from '../../protocol/master-types.ts';
import { assignmentSchema, type CustomerGroup } from '../../protocol/shapes/assignment.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { chunksOf } from '../chunks.ts';
import type { Context } from '../context.ts';
import { masterTable, withExtensionsFor } from '../master-data/tables.ts';
import { asRefusal, invalid } from '../refusal.ts';
import { criteriaSql } from '../tables/criteria-sql.ts';
import { filterOf } from '../tables/fetch.ts';
import { tableSql } from '../tables/field-sql.ts';
import { selectRows, whereSql } from '../tables/read.ts';
import type { Sql, Table } from '../tables/table.ts';
import { assignmentTable } from './table.ts';

const GROUPS_AT_ONCE = 50;

export function criteriaOfGroup(group: CustomerGroup): Criteria {
  const { customerFieldName: name, customerFieldValue: value, customerFilterCriteria } = group;
  if (name && value !== null && isScalar(value)) return where.equals(name, value);
  if (!name && customerFilterCriteria) return filterOf(customerFilterCriteria);
  throw invalid({
    customerGroup: 'A customer group needs either a field with one value, or a filter.',
  });
}

/** Whether the customer `t` is in the group. It refuses a group that names an unknown field. */
export async function membershipSql(
  context: Context,
  customers: Table,
  group: CustomerGroup,
): Promise<Sql> {
  const criteria = criteriaOfGroup(group);
  return criteriaSql(await withExtensionsFor(context, CUSTOMERS, customers, criteria), criteria);
}

/** A group whose extension has since been deleted takes in nobody, and does not spoil the others. */
function orNobody(error: unknown): Sql {
  if (asRefusal(error)) return sql`false`;
  throw error;
}

/** Matches the assignments whose group takes in the customer. */
export async function assignedTo(context: Context, customerId: string): Promise<Criteria> {
  // Most assignments name one customer, and those of others need no test.
  const visibility = sql<boolean>`(t.customer_group ->> 'customerFieldName' is distinct from 'customerId'
    or t.customer_group ->> 'customerFieldValue' = ${customerId})`;
  const candidates = { ...assignmentTable(context), visibility };
  const rows = await selectRows(context, candidates, { criteria: allOf() });
  const customers = await masterTable(context, CUSTOMERS);
  const isCustomer = whereSql(customers, where.equals('customerId', customerId));

  const ids: number[] = [];
  for (const some of chunksOf(
    rows.map((row) => assignmentSchema.parse(row)),
    GROUPS_AT_ONCE,
  )) {
    const tests: Sql[] = [];
    for (const { customerGroup } of some) {
      tests.push(await membershipSql(context, customers, customerGroup).catch(orNobody));
    }
    const answer = await sql<{ isMember: (boolean | null)[] }>`
      select array[${sql.join(tests)}] as "isMember" from ${tableSql(customers)} where ${isCustomer}
    `.execute(context.db);
    ids.push(...some.filter((_, index) => answer.rows[0]?.isMember[index]).map(idOf));
  }
  return where.inSet('id', ids);
}

/** Labels aside. */
export function isSameGroup(one: CustomerGroup, other: CustomerGroup): boolean {
  return stringifyJson(criteriaOfGroup(one)) === stringifyJson(criteriaOfGroup(other));
}
