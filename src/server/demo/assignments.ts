import { allOf } from '../../protocol/criteria.ts';
import { assign } from '../assignments/assign.ts';
import type { Context } from '../context.ts';

const EVERYONE = { customerFilterCriteria: allOf() };
const IN_EUROPE = {
  customerFieldName: 'attribute5',
  customerFieldLabel: 'Region',
  customerFieldValue: 'Europe',
};

/** The list prices hold for everyone, but Europe's customers get the regional list first. */
export async function installAssignments(
  context: Context,
  lists: { general: string; regional: string },
): Promise<void> {
  await assign(context, {
    data: { assignment: lists.regional, customerGroup: IN_EUROPE, priority: 1 },
  });
  await assign(context, {
    data: { assignment: lists.general, customerGroup: EVERYONE, priority: 2 },
  });
}
