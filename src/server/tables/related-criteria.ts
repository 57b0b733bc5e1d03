/** Criteria on the fields of a related table, such as `Costs__attribute2` on products. */
import { allOf, comparesFields, conditionsOf, type Criteria } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';

const SEPARATOR = '__';

/** The related table that a field name begins with, if any. */
function prefixOf(fieldName: string): string | null {
  const end = fieldName.lastIndexOf(SEPARATOR);
  return end > 0 ? fieldName.slice(0, end) : null;
}

export function relatedNamesIn(criteria: Criteria): string[] {
  if ('criteria' in criteria) return criteria.criteria.flatMap(relatedNamesIn);
  const prefix = prefixOf(criteria.fieldName);
  return prefix === null ? [] : [prefix];
}

/** The one related table whose rows can each be tested against all of `criteria`, if there is one. */
export function soleRelatedName(criteria: Criteria): string | null {
  if (!('criteria' in criteria)) return prefixOf(criteria.fieldName);
  // "None of" is about all the related rows together.
  if (criteria.operator === 'not') return null;
  const [first = null, ...others] = criteria.criteria.map(soleRelatedName);
  return others.every((name) => name === first) ? first : null;
}

/** True only where it is certain that a row with no values does not match. */
export function needsValue(criteria: Criteria): boolean {
  if ('criteria' in criteria) {
    const parts = criteria.criteria;
    if (criteria.operator === 'and') return parts.some(needsValue);
    return criteria.operator === 'or' && parts.length > 0 && parts.every(needsValue);
  }
  const { operator } = criteria;
  if (operator === 'notNull') return true;
  if (operator === 'isNull' || /^i?not/i.test(operator) || comparesFields(criteria)) return false;
  const operands = 'value' in criteria ? [criteria.value].flat() : [];
  if ('start' in criteria) operands.push(criteria.start, criteria.end);
  return operands.every((operand) => toText(operand).trim() !== '');
}

export function withoutPrefix(criteria: Criteria, name: string): Criteria {
  if ('criteria' in criteria) {
    return { ...criteria, criteria: criteria.criteria.map((part) => withoutPrefix(part, name)) };
  }
  const strip = (fieldName: string): string =>
    prefixOf(fieldName) === name ? fieldName.slice(name.length + SEPARATOR.length) : fieldName;
  const fieldName = strip(criteria.fieldName);
  return comparesFields(criteria)
    ? { ...criteria, fieldName, value: strip(criteria.value) }
    : { ...criteria, fieldName };
}

/** The parts of an AND group, with those on one related table joined, so one row must meet them. */
export function joinedByRelatedTable(group: Criteria): Criteria[] {
  const own: Criteria[] = [];
  const byName = new Map<string, Criteria[]>();
  for (const condition of conditionsOf(group)) {
    const name = soleRelatedName(condition);
    if (name === null) own.push(condition);
    else byName.set(name, [...(byName.get(name) ?? []), condition]);
  }
  return [...own, ...[...byName.values()].map((conditions) => allOf(...conditions))];
}
