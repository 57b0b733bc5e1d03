/** A filter in a URL or a saved view. */
import {
  allOf,
  parseJson,
  stringifyJson,
  type Criteria,
  type CriteriaGroup,
} from '../../client/index.ts';
import { isJsonObject } from '../../protocol/json.ts';
import { readCriteria } from '../../protocol/read-criteria.ts';

function withoutMarkers(criteria: Criteria): Criteria {
  if (!('criteria' in criteria)) return criteria;
  return { operator: criteria.operator, criteria: criteria.criteria.map(withoutMarkers) };
}

export function writeFilter(filter: CriteriaGroup): string | undefined {
  return filter.criteria.length > 0 ? stringifyJson(withoutMarkers(filter)) : undefined;
}

/** Always an `and`, to which a column can add its condition. Null for text that is no filter. */
export function parseFilter(text: string | undefined): CriteriaGroup | null {
  if (!text) return allOf();
  try {
    const json = parseJson(text);
    const criteria = isJsonObject(json) ? readCriteria(json) : null;
    if (!criteria) return null;
    return 'criteria' in criteria && criteria.operator === 'and' ? criteria : allOf(criteria);
  } catch {
    return null;
  }
}

export function readFilter(text: string | undefined): CriteriaGroup {
  return parseFilter(text) ?? allOf();
}
