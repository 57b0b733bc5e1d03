/** The value of a product or customer group input: one field's value, or a whole filter. */
import { allOf, where, type CriteriaGroup, type Json } from '../../client/index.ts';
import { isJsonObject, isScalar, stringifyJson, toText } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import type { Field } from '../../tables/table.ts';
import { describe, operandsOf } from '../filters/conditions.ts';
import { readFilter } from '../filters/filter-text.ts';

export function filterIn(value: Json | undefined): CriteriaGroup {
  return readFilter(isJsonObject(value) ? stringifyJson(value) : undefined);
}

export function filterOfGroup({ noun }: MasterType, value: Json): CriteriaGroup {
  if (!isJsonObject(value)) return allOf();
  const [name, wanted] = [toText(value[`${noun}FieldName`]), value[`${noun}FieldValue`]];
  if (name && wanted !== null && isScalar(wanted)) return allOf(where.inSet(name, [wanted]));
  return filterIn(value[`${noun}FilterCriteria`]);
}

/** Many logics read only the field and its value, so that form is used wherever it says all. */
export function groupOfFilter(
  { noun }: MasterType,
  filter: CriteriaGroup,
  fields: readonly Field[],
): Json {
  const [only, ...others] = filter.criteria;
  if (!only) return null;
  if (others.length === 0 && filter.operator !== 'not' && 'fieldName' in only) {
    const operands = operandsOf(only);
    if (['inSet', 'equals'].includes(only.operator) && operands.length === 1) {
      const title = fields.find(({ name }) => name === only.fieldName)?.title;
      return {
        [`${noun}FieldName`]: only.fieldName,
        [`${noun}FieldLabel`]: title ?? only.fieldName,
        [`${noun}FieldValue`]: operands[0],
      };
    }
  }
  return { [`${noun}FilterCriteria`]: filter, label: describe(filter, fields) };
}
