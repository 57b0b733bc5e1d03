/** A filter as a logic holds it: a tree that it can read and change until it is used. */
import {
  ANY,
  append,
  checkTextLength,
  display,
  equalityKey,
  formatCount,
  fromJson,
  illegalArgument,
  instanceOf,
  INT,
  JsonConvertible,
  limitExceeded,
  Members,
  nullable,
  plain,
  ScriptLimits,
  TEXT,
  toJson,
  toList,
  typeNameOf,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { allOf, anyOf, noneOf, type Criteria } from '../../../../protocol/criteria.ts';
import { isScalar, toText, type JsonObject, type Scalar } from '../../../../protocol/json.ts';
import { Limits } from '../../../../protocol/limits.ts';
import { CriteriaError, readCriteria } from '../../../../protocol/read-criteria.ts';
import { likeCriterion } from './like.ts';

export interface Operator {
  /** `Filter.OP_<constant>` holds the code. */
  constant: string;
  code: number;
  /** As criteria spell it. */
  wire: string;
  /** As `toString` shows it. */
  sign: string;
}

function operator(constant: string, code: number, wire: string, sign: string): Operator {
  return { constant, code, wire, sign };
}

/** By the name of the method of `Filter` that makes it. Empty text is never stored. */
export const OPERATORS = {
  equal: operator('EQUAL', 0, 'equals', '='),
  notEqual: operator('NOT_EQUAL', 1, 'notEqual', '!='),
  lessThan: operator('LESS_THAN', 2, 'lessThan', '<'),
  greaterThan: operator('GREATER_THAN', 3, 'greaterThan', '>'),
  lessOrEqual: operator('LESS_OR_EQUAL', 4, 'lessOrEqual', '<='),
  greaterOrEqual: operator('GREATER_OR_EQUAL', 5, 'greaterOrEqual', '>='),
  like: operator('LIKE', 6, 'like', 'LIKE'),
  ilike: operator('ILIKE', 7, 'ilike', 'ILIKE'),
  in: operator('IN', 8, 'inSet', 'in'),
  notIn: operator('NOT_IN', 9, 'notInSet', 'not in'),
  isNull: operator('NULL', 10, 'isNull', 'IS NULL'),
  isNotNull: operator('NOT_NULL', 11, 'notNull', 'IS NOT NULL'),
  isEmpty: operator('EMPTY', 12, 'isNull', 'IS EMPTY'),
  isNotEmpty: operator('NOT_EMPTY', 13, 'notNull', 'IS NOT EMPTY'),
  and: operator('AND', 100, 'and', 'and'),
  or: operator('OR', 101, 'or', 'or'),
  not: operator('NOT', 102, 'not', 'not'),
};

export const CUSTOM_CODE = 999;

const GROUPS = new Map([
  [OPERATORS.and, allOf],
  [OPERATORS.or, anyOf],
  [OPERATORS.not, noneOf],
]);
const LIST_OPERATORS = new Set(['inSet', 'notInSet', 'between', 'betweenInclusive']);

/** An operator that only criteria have, such as `iContains`, counts as a custom one. */
export function operatorOnWire(wire: string): Operator {
  const known = Object.values(OPERATORS).find((each) => each.wire === wire);
  return known ?? operator('CUSTOM', CUSTOM_CODE, wire, wire);
}

export function operatorWithCode(code: number): Operator {
  const known = Object.values(OPERATORS).find((each) => each.code === code);
  if (!known) throw illegalArgument(`${code} is not the code of a supported filter operator.`);
  return known;
}

/** A few lines can nest one filter in itself many times over, so its size is counted as it is read. */
class Budget {
  private criteria = 0;
  private characters = 0;

  addCriterion(): void {
    this.criteria += 1;
    if (this.criteria <= Limits.criteria) return;
    throw limitExceeded(`A filter may have at most ${Limits.criteria} criteria.`);
  }

  operand(field: string, value: Value): Scalar {
    const json = toJson(value);
    if (!isScalar(json) || (json === null && value !== null)) {
      const kind = typeNameOf(value);
      throw illegalArgument(`The filter on "${field}" needs a single value, not ${kind}.`);
    }
    this.characters += toText(json).length + 1;
    if (this.characters <= ScriptLimits.textLength) return json;
    const limit = formatCount(ScriptLimits.textLength);
    throw limitExceeded(`The values of a filter may have at most ${limit} characters.`);
  }
}

export function checkedCriteria(json: JsonObject): Criteria {
  try {
    return readCriteria(json);
  } catch (error) {
    throw error instanceof CriteriaError ? illegalArgument(error.message) : error;
  }
}

function shown(value: Value): string {
  const text = plain(value);
  return typeof text === 'string' ? `"${text}"` : display(text);
}

export class Filter extends JsonConvertible {
  readonly typeName = 'Filter';
  operator: Operator;
  field: string | null;
  /** For `and` and `or` a list of filters, and for `not` one. */
  value: Value;

  constructor(operator: Operator, field: string | null, value: Value = null) {
    super();
    this.operator = operator;
    this.field = field;
    this.value = value;
  }

  override get members(): MemberTable {
    return filterMembers;
  }

  get isGroup(): boolean {
    return GROUPS.has(this.operator);
  }

  /** Nulls are skipped, so a logic can build its list with conditions. */
  get parts(): Filter[] {
    return toList(this.value).flatMap((part) => {
      if (part === null || part instanceof Filter) return part ?? [];
      throw illegalArgument(`A group of filters cannot hold ${typeNameOf(part)}.`);
    });
  }

  toCriteria(budget = new Budget()): Criteria {
    budget.addCriterion();
    const group = GROUPS.get(this.operator);
    if (group) return { ...group(), criteria: this.parts.map((part) => part.toCriteria(budget)) };

    if (this.field === null) throw illegalArgument('A filter has no property.');
    const { wire } = this.operator;
    const fieldName = toText(budget.operand('', this.field));
    const value = LIST_OPERATORS.has(wire)
      ? (typeof plain(this.value) === 'string' ? [this.value] : toList(this.value)).map((each) =>
          budget.operand(fieldName, each),
        )
      : budget.operand(fieldName, this.value);
    return wire === 'like' || wire === 'ilike'
      ? likeCriterion(fieldName, toText(value), wire === 'ilike')
      : checkedCriteria({ fieldName, operator: wire, value });
  }

  content(): Value {
    return fromJson(this.toCriteria());
  }

  override equalityKey(): string {
    return equalityKey([this.operator.sign, this.field, this.value]);
  }

  override toString(): string {
    const text = this.isGroup ? this.groupText() : this.conditionText();
    checkTextLength(text.length);
    return text;
  }

  private groupText(): string {
    const { sign } = this.operator;
    let text = '';
    for (const part of this.parts) {
      text += (text === '' ? '' : ` ${sign} `) + part.toString();
      checkTextLength(text.length);
    }
    return this.operator === OPERATORS.not ? `not ${text}` : `(${text})`;
  }

  private conditionText(): string {
    const { sign, wire } = this.operator;
    const subject = `\`${this.field}\` ${sign}`;
    if (wire === 'isNull' || wire === 'notNull') return subject;
    if (!Array.isArray(this.value)) return `${subject} ${shown(this.value)}`;
    return `${subject} (${display(this.value.map(shown)).slice(1, -1)})`;
  }
}

export const FILTER = instanceOf('Filter', Filter);
export const filterMembers: Members<Filter> = new Members(FILTER);

function listOf(group: Filter): Value[] {
  const isList = group.isGroup && group.operator !== OPERATORS.not;
  if (!isList) throw illegalArgument('Only a filter with "and" or "or" has a list of filters.');
  if (!Array.isArray(group.value)) group.value = toList(group.value);
  return group.value;
}

filterMembers.method('getProperty', [], ({ field }) => field);
filterMembers.method('getValue', [], ({ value }) => value);
filterMembers.method('getOperator', [], ({ operator }) => operator.code);
filterMembers.action('setProperty', [nullable(TEXT)], (filter, field) => (filter.field = field));
filterMembers.action('setValue', [ANY], (filter, value) => (filter.value = value));
filterMembers.action('setOperator', [INT], (filter, code) => {
  if (code !== filter.operator.code) filter.operator = operatorWithCode(code);
});
filterMembers.action('add', [nullable(FILTER)], (group, part) => append(listOf(group), part));
filterMembers.action('remove', [FILTER], (group, part) => {
  group.value = listOf(group).filter((each) => equalityKey(each) !== equalityKey(part));
});
