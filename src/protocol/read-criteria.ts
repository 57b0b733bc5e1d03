import {
  COMPARISON_OPERATORS,
  FIELD_OPERATORS,
  GROUP_OPERATORS,
  NULL_OPERATORS,
  RANGE_OPERATORS,
  SET_OPERATORS,
  TEXT_OPERATORS,
  allOf,
  type Criteria,
  type Criterion,
} from './criteria.ts';
import {
  isJsonArray,
  isJsonObject,
  isScalar,
  toText,
  type Json,
  type JsonObject,
  type Scalar,
} from './json.ts';
import { Limits } from './limits.ts';

export type TextMatchStyle = 'exact' | 'substring' | 'startsWith';

export class CriteriaError extends Error {
  override name = 'CriteriaError';
}

function isOneOf<Name extends string>(names: readonly Name[], value: unknown): value is Name {
  return names.some((name) => name === value);
}

function readScalar(value: Json | undefined, fieldName: string): Scalar {
  if (value === undefined) return null;
  if (isScalar(value)) return value;
  throw new CriteriaError(`The filter on "${fieldName}" needs a single value.`);
}

function readScalars(value: Json | undefined, fieldName: string): Scalar[] {
  const members = isJsonArray(value) ? value : [value];
  return members.map((member) => readScalar(member, fieldName));
}

function readCriterion(source: JsonObject): Criterion {
  const { fieldName, value } = source;
  if (typeof fieldName !== 'string') throw new CriteriaError('A filter has no fieldName.');
  // The manual spells it "inset"; today's clients send "inSet".
  const operator = source.operator === 'inset' ? 'inSet' : (source.operator ?? 'equals');

  if (isOneOf(NULL_OPERATORS, operator)) return { fieldName, operator };
  if (isOneOf(COMPARISON_OPERATORS, operator)) {
    return { fieldName, operator, value: readScalar(value, fieldName) };
  }
  if (isOneOf(TEXT_OPERATORS, operator) || isOneOf(FIELD_OPERATORS, operator)) {
    return { fieldName, operator, value: toText(readScalar(value, fieldName)) };
  }
  if (isOneOf(SET_OPERATORS, operator)) {
    return { fieldName, operator, value: readScalars(value, fieldName) };
  }
  if (isOneOf(RANGE_OPERATORS, operator)) {
    const bounds = isJsonArray(value) ? value : [source.start, source.end];
    const [start = null, end = null] = bounds.map((bound) => readScalar(bound, fieldName));
    if (start === null && end === null) {
      throw new CriteriaError(`The range on "${fieldName}" needs a start or an end.`);
    }
    return { fieldName, operator, start, end };
  }
  throw new CriteriaError(`"${toText(operator)}" is not a filter operator.`);
}

function readAdvanced(source: Json, budget: { left: number }): Criteria {
  budget.left -= 1;
  if (budget.left < 0) {
    throw new CriteriaError(`A filter may have at most ${Limits.criteria} criteria.`);
  }
  if (!isJsonObject(source)) throw new CriteriaError('Each criterion must be an object.');

  const operator = source.operator ?? 'and';
  if ('fieldName' in source || !isOneOf(GROUP_OPERATORS, operator)) return readCriterion(source);

  const parts = source.criteria ?? [];
  const members = isJsonArray(parts) ? parts : [parts];
  return { operator, criteria: members.map((member) => readAdvanced(member, budget)) };
}

function readPair(fieldName: string, value: Json, style: TextMatchStyle): Criterion {
  if (isJsonArray(value)) return readCriterion({ fieldName, operator: 'inSet', value });
  if (typeof value !== 'string' || style === 'exact') return readCriterion({ fieldName, value });
  return { fieldName, operator: style === 'substring' ? 'iContains' : 'iStartsWith', value };
}

/**
 * Reads a filter in any of its wire forms: a group, a bare criterion, or field and value pairs.
 * `style` applies to the pairs only.
 */
export function readCriteria(
  source: JsonObject | null | undefined,
  style: TextMatchStyle = 'exact',
): Criteria {
  if (source == null) return allOf();
  if ('criteria' in source || 'operator' in source) {
    return readAdvanced(source, { left: Limits.criteria });
  }

  const pairs = Object.entries(source).filter(([name]) => name !== '_constructor');
  const criteria = pairs.map(([name, value]) => readPair(name, value ?? null, style));
  return readAdvanced({ criteria }, { left: Limits.criteria });
}
