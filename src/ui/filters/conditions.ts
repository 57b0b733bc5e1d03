/** Criteria as people choose and read them. */
import type { Criteria, CriteriaGroup, Criterion, Scalar } from '../../client/index.ts';
import { isNumberFormat, isNumeric } from '../../protocol/fields.ts';
import { readCriteria } from '../../protocol/read-criteria.ts';
import type { Field } from '../../tables/table.ts';
import { formatCount, formatValue } from '../format.ts';

export type Operator = Criterion['operator'];
type Labels = Partial<Record<Operator, string>>;

const EMPTINESS: Labels = { isNull: 'is empty', notNull: 'is not empty' };
const LISTS: Labels = { inSet: 'is one of', notInSet: 'is none of' };
const TEXT: Labels = {
  iContains: 'contains',
  iNotContains: 'does not contain',
  iEquals: 'is',
  iNotEqual: 'is not',
  iStartsWith: 'starts with',
  iEndsWith: 'ends with',
};
const ORDER: Labels = {
  greaterThan: 'is more than',
  greaterOrEqual: 'is at least',
  lessThan: 'is less than',
  lessOrEqual: 'is at most',
  betweenInclusive: 'is between',
};
const EQUALITY: Labels = { equals: 'is', notEqual: 'is not' };
const TIME: Labels = {
  greaterOrEqual: 'is on or after',
  lessOrEqual: 'is on or before',
  greaterThan: 'is after',
  lessThan: 'is before',
  betweenInclusive: 'is between',
};

const VALUES_NAMED = 3;

/** The first is the one that a new condition starts with. */
export function operatorsFor({ type, formatType = null }: Field): Labels {
  if (isNumeric(type) || isNumberFormat(formatType))
    return { ...ORDER, ...EQUALITY, ...LISTS, ...EMPTINESS };
  if (type === 'date') return { ...TIME, ...EQUALITY, ...LISTS, ...EMPTINESS };
  if (type === 'dateTime') return { ...TIME, ...EMPTINESS };
  if (type === 'boolean') return { ...LISTS, ...EMPTINESS };
  return { ...LISTS, ...TEXT, ...(type === 'untyped' && ORDER), ...EMPTINESS };
}

/** Also for one that the field does not offer, as a link from a logic may hold. */
export function labelOfOperator(operator: Operator, field: Field | undefined): string {
  const labels = {
    ...EQUALITY,
    ...ORDER,
    ...TEXT,
    ...EMPTINESS,
    ...LISTS,
    ...(field && operatorsFor(field)),
  };
  return labels[operator] ?? operator.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function operandsOf(condition: Criterion): readonly Scalar[] {
  if ('start' in condition) return [condition.start, condition.end];
  if (!('value' in condition)) return [];
  if (condition.operator === 'inSet' || condition.operator === 'notInSet') return condition.value;
  return [condition.value].flat();
}

/** An operand that is not given yet is null or empty. */
export function conditionOf(
  fieldName: string,
  operator: string,
  operands: readonly Scalar[],
): Criterion {
  const [first = null, second = null] = operands;
  if (operator === 'betweenInclusive') return { fieldName, operator, start: first, end: second };
  if (operator === 'inSet' || operator === 'notInSet')
    return { fieldName, operator, value: operands };
  const condition = readCriteria({ fieldName, operator, value: first });
  if ('criteria' in condition)
    throw new Error(`${operator} joins conditions and is not one itself.`);
  return condition;
}

export function newCondition(field: Field): Criterion {
  return conditionOf(field.name, Object.keys(operatorsFor(field))[0] ?? 'equals', []);
}

/** Keeps the operands that have been given. */
export function withOperator(condition: Criterion, operator: string): Criterion {
  const given = operandsOf(condition).filter((operand) => operand !== null && operand !== '');
  return conditionOf(condition.fieldName, operator, given);
}

function isComplete(condition: Criterion): boolean {
  if (condition.operator === 'isNull' || condition.operator === 'notNull') return true;
  if (condition.operator === 'inSet' || condition.operator === 'notInSet')
    return condition.value.length > 0;
  return operandsOf(condition).some((operand) => operand !== null && operand !== '');
}

/** Without the conditions that have no value yet, and without groups that are then empty. */
export function completed(group: CriteriaGroup): CriteriaGroup {
  const criteria = group.criteria
    .map((part) => ('criteria' in part ? completed(part) : part))
    .filter((part) => ('criteria' in part ? part.criteria.length > 0 : isComplete(part)));
  return { ...group, criteria };
}

/** Those at the top of a filter, which are the ones that a column's menu edits. */
export function conditionsOn(filter: CriteriaGroup, fieldName: string): Criterion[] {
  return filter.criteria.filter(
    (part): part is Criterion => 'fieldName' in part && part.fieldName === fieldName,
  );
}

function describeCondition(condition: Criterion, field: Field | undefined): string {
  const title = field?.title ?? condition.fieldName;
  const values = operandsOf(condition).map(
    (operand) => formatValue(operand, { ...field, isEntered: true }) || 'empty',
  );
  if ('start' in condition) {
    if (condition.end === null) return `${title} is from ${values[0]}`;
    if (condition.start === null) return `${title} is up to ${values[1]}`;
    return `${title} is between ${values.join(' and ')}`;
  }

  const single: Labels = values.length === 1 ? { inSet: 'is', notInSet: 'is not' } : {};
  const label = single[condition.operator] ?? labelOfOperator(condition.operator, field);
  const more = values.length - VALUES_NAMED;
  const named =
    values.slice(0, VALUES_NAMED).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
  return `${title} ${label} ${named}`.trim();
}

export function describe(criteria: Criteria, fields: readonly Field[]): string {
  if (!('criteria' in criteria)) {
    return describeCondition(
      criteria,
      fields.find(({ name }) => name === criteria.fieldName),
    );
  }
  const parts = criteria.criteria.map((part) =>
    'criteria' in part ? `(${describe(part, fields)})` : describe(part, fields),
  );
  if (criteria.operator === 'not') return `none of: ${parts.join('; ')}`;
  return parts.join(` ${criteria.operator} `);
}
