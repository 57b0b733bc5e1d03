/** Reading a list's items. */
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { listItemSchema, nameOfItem, type ListItem } from '../../protocol/shapes/list.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { rowSource, type Source } from '../calculation/pipeline.ts';
import type { Context } from '../context.ts';
import { invalid, missing } from '../refusal.ts';
import { selectRows, type Query } from '../tables/read.ts';
import type { Column } from './columns.ts';
import type { List } from './list.ts';

export const UNCALCULATED: Criteria = where.equals('completeResultsAvailable', false);

/**
 * The items among `criteria` that may change. A submitted item of a grid is frozen, so that the
 * approver decides on the price that becomes active.
 */
export function editableAmong({ type }: List, criteria: Criteria | null): Criteria {
  const notSubmitted = where.compare('workflowStatus', 'notEqual', 'SUBMITTED');
  return allOf(criteria, type.code === 'PG' ? notSubmitted : null);
}

export function refuseIfSubmitted(item: ListItem): void {
  if (item.workflowStatus !== 'SUBMITTED') return;
  throw invalid({
    workflowStatus: `${nameOfItem(item)} is waiting for approval. Withdraw it to change it.`,
  });
}

function toItem(row: JsonObject): ListItem {
  return listItemSchema.parse(row);
}

export async function findItems(context: Context, list: List, query: Query): Promise<ListItem[]> {
  return (await selectRows(context, list.items, query)).map(toItem);
}

export function itemSource(context: Context, list: List, criteria: Criteria): Source<ListItem> {
  return rowSource(context, list.items, { criteria }, toItem);
}

export function missingItem({ type }: List, id: number | undefined): Error {
  return missing(`item with the id ${id} in this ${type.noun}`);
}

/** Every one of these items, or a refusal that names one that the list lacks. */
export async function getItems(
  context: Context,
  list: List,
  ids: readonly number[],
  options: Pick<Query, 'forUpdate'> = {},
): Promise<[ListItem, ...ListItem[]]> {
  const criteria = where.inSet('id', [...ids]);
  const items = await findItems(context, list, { criteria, ...options });
  const found = new Set(items.map(idOf));
  const absent = ids.find((id) => !found.has(id));
  const [first, ...others] = items;
  if (!first || absent !== undefined) throw missingItem(list, absent);
  return [first, ...others];
}

/** The item's results by element name. */
export function resultsOf(item: JsonObject, columns: readonly Column[]): JsonObject {
  return Object.fromEntries(
    columns.map(({ elementName, fieldName }) => [elementName, item[fieldName] ?? null]),
  );
}
