/** Whether a grouped query could be answered from rows that are already summed, and by what. */
import { comparesFields, type Criteria } from '../../../protocol/criteria.ts';
import { isAggregate } from '../../expressions/aggregates.ts';
import {
  fieldsIn,
  type Expression,
  type FieldReference,
  type Operation,
} from '../../expressions/syntax.ts';
import { SYSTEM_FIELDS } from '../../tables/table.ts';

export interface Needs {
  /** The fields whose own values it looks at. */
  groups: FieldReference[];
  /** What it adds up. */
  sums: Expression[];
}

/** Aggregates that do not change when a value is repeated. */
const BLIND_TO_REPEATS = ['MIN', 'MAX', 'COUNTDISTINCT'];

export function countsRows({ name, operands }: Operation): boolean {
  return name === 'COUNT' && operands.length === 0;
}

function fieldsInCriteria(criteria: Criteria): FieldReference[] {
  if ('criteria' in criteria) return criteria.criteria.flatMap(fieldsInCriteria);
  const names = [criteria.fieldName, ...(comparesFields(criteria) ? [criteria.value] : [])];
  return names.map((name) => ({ kind: 'field', name }));
}

function aggregatesIn(expression: Expression): Operation[] {
  if (expression.kind !== 'operation') return [];
  return isAggregate(expression) ? [expression] : expression.operands.flatMap(aggregatesIn);
}

/** Null where it needs each row by itself, as an average or a percentile does. */
export function needsOf(expressions: readonly Expression[], filter: Criteria): Needs | null {
  const filtered = fieldsInCriteria(filter);
  if (filtered.some(({ name }) => SYSTEM_FIELDS.has(name))) return null;

  const groups = [...filtered, ...expressions.flatMap((each) => fieldsIn(each, isAggregate))];
  const sums: Expression[] = [];
  for (const aggregate of expressions.flatMap(aggregatesIn)) {
    if (aggregate.distinct || BLIND_TO_REPEATS.includes(aggregate.name))
      groups.push(...fieldsIn(aggregate));
    else if (aggregate.name === 'SUM') sums.push(...aggregate.operands);
    else if (!countsRows(aggregate)) return null;
  }
  return { groups, sums };
}
