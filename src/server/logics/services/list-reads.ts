/** What a logic reads of lists that is no plain fetch. */
import type { JsonObject } from '../../../protocol/json.ts';
import { findListType } from '../../../protocol/list-types.ts';
import { summaryQuerySchema } from '../../../protocol/shapes/summary.ts';
import { assignedTo } from '../../assignments/groups.ts';
import { assignmentTable, BY_PRIORITY } from '../../assignments/table.ts';
import type { Context } from '../../context.ts';
import { summarize } from '../../list-reports/summarize.ts';
import { missing } from '../../refusal.ts';
import { selectRows } from '../../tables/read.ts';
import { validate } from '../../validate.ts';

export function runSummary(
  context: Context,
  { typeCode, query }: { typeCode: string; query: JsonObject },
): Promise<JsonObject[]> {
  const type = findListType(typeCode);
  if (!type) throw missing(`list type ${typeCode}`);
  return summarize(context, type, validate(summaryQuerySchema, query, 'query'));
}

export async function findAssignments(
  context: Context,
  { customerId }: { customerId: string },
): Promise<JsonObject[]> {
  const criteria = await assignedTo(context, customerId);
  return selectRows(context, assignmentTable(context), { criteria, sortBy: BY_PRIORITY });
}
