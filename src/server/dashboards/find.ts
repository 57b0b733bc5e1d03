import { where } from '../../protocol/criteria.ts';
import { dashboardSchema, type Dashboard } from '../../protocol/shapes/dashboard.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { missing } from '../refusal.ts';
import { findRows, type Query } from '../tables/read.ts';
import { dashboardTable } from './table.ts';

export async function getDashboardRow(
  context: Context,
  name: string,
  options: Pick<Query, 'forUpdate'> = {},
): Promise<Row> {
  const criteria = where.equals('uniqueName', name);
  const [row] = await findRows(context, dashboardTable(context), { criteria, ...options });
  if (!row) throw missing(`dashboard "${name}"`);
  return row;
}

export async function getDashboard(context: Context, name: string): Promise<Dashboard> {
  return dashboardSchema.parse(await getDashboardRow(context, name));
}

export function logicNameOf({ configuration }: Dashboard): string | null {
  return configuration?.formulaName ?? null;
}
