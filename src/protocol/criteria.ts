import type { Scalar } from './json.ts';

export const COMPARISON_OPERATORS = [
  'equals',
  'notEqual',
  'greaterThan',
  'lessThan',
  'greaterOrEqual',
  'lessOrEqual',
] as const;

/** A leading `i` ignores case. */
export const TEXT_OPERATORS = [
  'iEquals',
  'iNotEqual',
  'contains',
  'startsWith',
  'endsWith',
  'iContains',
  'iStartsWith',
  'iEndsWith',
  'notContains',
  'notStartsWith',
  'notEndsWith',
  'iNotContains',
  'iNotStartsWith',
  'iNotEndsWith',
  'regexp',
  'iregexp',
] as const;

/** Their value names a second field of the same row. */
export const FIELD_OPERATORS = [
  'equalsField',
  'notEqualField',
  'greaterThanField',
  'lessThanField',
  'greaterOrEqualField',
  'lessOrEqualField',
  'containsField',
  'startsWithField',
  'endsWithField',
] as const;

export const SET_OPERATORS = ['inSet', 'notInSet'] as const;
export const RANGE_OPERATORS = ['between', 'betweenInclusive'] as const;
export const NULL_OPERATORS = ['isNull', 'notNull'] as const;
/** `not` matches the rows that none of its criteria match. */
export const GROUP_OPERATORS = ['and', 'or', 'not'] as const;

export type ComparisonOperator = (typeof COMPARISON_OPERATORS)[number];
export type TextOperator = (typeof TEXT_OPERATORS)[number];
export type FieldOperator = (typeof FIELD_OPERATORS)[number];
export type SetOperator = (typeof SET_OPERATORS)[number];
export type RangeOperator = (typeof RANGE_OPERATORS)[number];
export type NullOperator = (typeof NULL_OPERATORS)[number];
export type GroupOperator = (typeof GROUP_OPERATORS)[number];

export type Criterion =
  | { fieldName: string; operator: ComparisonOperator; value: Scalar }
  | { fieldName: string; operator: TextOperator; value: string }
  | { fieldName: string; operator: FieldOperator; value: string }
  | { fieldName: string; operator: SetOperator; value: readonly Scalar[] }
  | { fieldName: string; operator: RangeOperator; start: Scalar; end: Scalar }
  | { fieldName: string; operator: NullOperator };

export type CriteriaGroup = {
  _constructor?: 'AdvancedCriteria';
  operator: GroupOperator;
  criteria: readonly Criteria[];
};

export type Criteria = Criterion | CriteriaGroup;

type FieldName<Shape> = keyof Shape & string;
type Operand<Shape, Name extends keyof Shape> = NonNullable<Shape[Name]> & Scalar;

/** Builds criteria whose field names and values are checked against a row's type. */
export interface CriteriaBuilder<Shape> {
  equals<Name extends FieldName<Shape>>(field: Name, value: Operand<Shape, Name>): Criterion;
  compare<Name extends FieldName<Shape>>(
    field: Name,
    operator: ComparisonOperator,
    value: Operand<Shape, Name>,
  ): Criterion;
  text(field: FieldName<Shape>, operator: TextOperator, value: string): Criterion;
  fields(field: FieldName<Shape>, operator: FieldOperator, other: FieldName<Shape>): Criterion;
  inSet<Name extends FieldName<Shape>>(field: Name, values: Operand<Shape, Name>[]): Criterion;
  notInSet<Name extends FieldName<Shape>>(field: Name, values: Operand<Shape, Name>[]): Criterion;
  /** Both ends are included. */
  within<Name extends FieldName<Shape>>(
    field: Name,
    start: Operand<Shape, Name>,
    end: Operand<Shape, Name>,
  ): Criterion;
  isNull(field: FieldName<Shape>): Criterion;
  notNull(field: FieldName<Shape>): Criterion;
}

export function criteriaFor<Shape>(): CriteriaBuilder<Shape> {
  return {
    equals: (fieldName, value) => ({ fieldName, operator: 'equals', value }),
    compare: (fieldName, operator, value) => ({ fieldName, operator, value }),
    text: (fieldName, operator, value) => ({ fieldName, operator, value }),
    fields: (fieldName, operator, value) => ({ fieldName, operator, value }),
    inSet: (fieldName, value) => ({ fieldName, operator: 'inSet', value }),
    notInSet: (fieldName, value) => ({ fieldName, operator: 'notInSet', value }),
    within: (fieldName, start, end) => ({ fieldName, operator: 'betweenInclusive', start, end }),
    isNull: (fieldName) => ({ fieldName, operator: 'isNull' }),
    notNull: (fieldName) => ({ fieldName, operator: 'notNull' }),
  };
}

/** For rows whose fields are only known at run time. */
export const where: CriteriaBuilder<Record<string, Scalar>> = criteriaFor();

type Parts = (Criteria | null | undefined)[];

function group(operator: GroupOperator, parts: Parts): CriteriaGroup {
  const criteria = parts.filter((part) => part != null);
  return { _constructor: 'AdvancedCriteria', operator, criteria };
}

/** Null parts are left out, and a group with no parts matches every row. */
export function allOf(...parts: Parts): CriteriaGroup {
  return group('and', parts);
}

export function anyOf(...parts: Parts): CriteriaGroup {
  return group('or', parts);
}

export function noneOf(...parts: Parts): CriteriaGroup {
  return group('not', parts);
}

/** What must all hold for `criteria` to hold, with nested AND groups opened. */
export function conditionsOf(criteria: Criteria): Criteria[] {
  return criteria.operator === 'and' ? criteria.criteria.flatMap(conditionsOf) : [criteria];
}

export function comparesFields(
  criterion: Criterion,
): criterion is Extract<Criterion, { operator: FieldOperator }> {
  return criterion.operator.endsWith('Field');
}
