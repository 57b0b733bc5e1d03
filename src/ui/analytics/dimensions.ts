import type { CollectionField, Criteria } from '../../client/index.ts';
import { isTime, periodOf, type Fields } from '../../protocol/analytics/chart/fields.ts';
import { isNumberData } from '../../protocol/analytics/collections.ts';
import { isRowKey } from '../../tables/collections.ts';

/** The fields that are offered to group by, with periods last. Where none is marked, any text will do. */
export function dimensionsIn(fields: Fields): CollectionField[] {
  const marked = fields.filter((field) => field.dimension && !isTime(field));
  const texts = fields.filter(
    (field) => !isNumberData(field.type) && !isTime(field) && !isRowKey(field),
  );
  const times = fields.filter((field) => field.type === 'DATE' || periodOf(field));
  return [...(marked.length > 0 ? marked : texts), ...times].filter(
    ({ aggregation }) => !aggregation,
  );
}

/** Whether the conditions leave the field only one value, so that grouping by it would tell nothing. */
export function isPinned(name: string, conditions: readonly Criteria[]): boolean {
  return conditions.some((condition) => {
    if ('criteria' in condition || condition.fieldName !== name) return false;
    if (condition.operator === 'inSet') return condition.value.length === 1;
    return condition.operator === 'equals' || condition.operator === 'isNull';
  });
}
