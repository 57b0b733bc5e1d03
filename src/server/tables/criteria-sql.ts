/**
 * Criteria as a SQL condition. Every operand is a parameter. A negative operator is the exact
 * opposite of its positive one, so it matches empty values too.
 */
import { sql } from 'kysely';
import {
  comparesFields,
  type ComparisonOperator,
  type Criteria,
  type CriteriaGroup,
  type Criterion,
  type FieldOperator,
  type TextOperator,
} from '../../protocol/criteria.ts';
import { convertValue, isNumeric } from '../../protocol/fields.ts';
import { toDecimal, toText, type Scalar } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { invalid } from '../refusal.ts';
import {
  alphabetically,
  numberSql,
  parameter,
  scopeSql,
  sqlTypeOf,
  storedSql,
  tableSql,
  textSql,
  typedSql,
} from './field-sql.ts';
import {
  joinedByRelatedTable,
  needsValue,
  soleRelatedName,
  withoutPrefix,
} from './related-criteria.ts';
import { fieldOf, titleOf, type Field, type Sql, type Table } from './table.ts';

type Sign = '=' | '>' | '<' | '>=' | '<=';
type Place = 'whole' | 'anywhere' | 'start' | 'end';

const SIGNS: Record<Exclude<ComparisonOperator, 'notEqual'>, Sign> = {
  equals: '=',
  greaterThan: '>',
  lessThan: '<',
  greaterOrEqual: '>=',
  lessOrEqual: '<=',
};

const FIELD_SIGNS: Partial<Record<FieldOperator, Sign>> = {
  greaterThanField: '>',
  lessThanField: '<',
  greaterOrEqualField: '>=',
  lessOrEqualField: '<=',
};

function not(condition: Sql): Sql {
  return sql`((${condition}) is not true)`;
}

function placeOf(operator: TextOperator | FieldOperator): Place {
  if (/contains/i.test(operator)) return 'anywhere';
  if (/startsWith/i.test(operator)) return 'start';
  return /endsWith/i.test(operator) ? 'end' : 'whole';
}

/** Uses no LIKE, so `%` and `_` are plain characters. */
function holds(text: Sql, part: Sql, place: Place): Sql {
  switch (place) {
    case 'whole':
      return sql`${text} = ${part}`;
    case 'anywhere':
      return sql`strpos(${text}, ${part}) > 0`;
    case 'start':
      return sql`starts_with(${text}, ${part})`;
    case 'end':
      return sql`right(${text}, length(${part})) = ${part}`;
  }
}

function operandType({ type }: Field): Exclude<Field['type'], 'json' | 'integer'> {
  if (type === 'json') return 'text';
  return type === 'integer' ? 'decimal' : type;
}

function operand(field: Field, value: Scalar): Scalar {
  const converted = convertValue(value, operandType(field));
  if (converted.problem === undefined) return converted.value;
  throw invalid({ [field.name]: `In the filter on ${titleOf(field)}, ${converted.problem}.` });
}

function compareText(left: Sql, sign: Sign, right: Sql): Sql {
  // Equality needs no collation, and without one it can use an index.
  return sql`${sign === '=' ? left : alphabetically(left)} ${sql.raw(sign)} ${right}`;
}

/** An untyped attribute compares as a number where both sides are numbers, and else as text. */
function compareUntyped(field: Field, sign: Sign, value: Scalar): Sql {
  const asText = compareText(textSql(field), sign, parameter(value, 'text'));
  const number = toDecimal(value);
  if (!number) return asText;
  const asNumber = sql`${numberSql(field)} ${sql.raw(sign)} ${parameter(number, 'decimal')}`;
  const textCanMatch = sign === '=' || typeof value === 'string';
  return textCanMatch ? sql`coalesce(${asNumber}, ${asText})` : asNumber;
}

/** A whole number is sent as one, or else the index on an id could not be used. */
function isWhole(field: Field, text: string): boolean {
  return field.type === 'integer' && /^-?\d{1,15}$/.test(text);
}

function compare(field: Field, sign: Sign, given: Scalar): Sql {
  const value = operand(field, given);
  if (value === null) return sign === '=' ? sql`${textSql(field)} is null` : sql`false`;

  const type = operandType(field);
  if (type === 'untyped') return compareUntyped(field, sign, value);
  if (type === 'text') return compareText(textSql(field), sign, parameter(value, type));
  const text = toText(value);
  const right = isWhole(field, text) ? sql`${text}::text::bigint` : parameter(value, type);
  return sql`${typedSql(field)} ${sql.raw(sign)} ${right}`;
}

function inSet(field: Field, given: readonly Scalar[]): Sql {
  const values = given.map((value) => operand(field, value));
  const type = operandType(field);
  const zone = type === 'dateTime' ? 'Z' : '';
  const texts = values.filter((value) => value !== null).map((value) => toText(value) + zone);

  const set =
    texts.length > 0 && texts.every((text) => isWhole(field, text))
      ? sql`${texts}::bigint[]`
      : sql`${texts}::text[]::${sqlTypeOf(type)}[]`;
  const ways = [sql`${typedSql(field)} = any(${set})`];
  if (type === 'untyped') {
    const numbers = values.flatMap((value) => toDecimal(value)?.toString() ?? []);
    ways.push(sql`${numberSql(field)} = any(${numbers}::text[]::numeric[])`);
  }
  if (values.includes(null)) ways.push(sql`${textSql(field)} is null`);
  return sql`(${sql.join(ways, sql` or `)})`;
}

function matchRegexp(field: Field, pattern: string, ignoresCase: boolean): Sql {
  // Back-references make matching exponential, and the embedded database cannot be interrupted.
  if (pattern.length > Limits.regexpLength || /\\[1-9]/.test(pattern)) {
    const limit = `at most ${Limits.regexpLength} characters and no back-references`;
    throw invalid({ [field.name]: `A regular expression may have ${limit}.` });
  }
  return sql`${alphabetically(textSql(field))} ${sql.raw(ignoresCase ? '~*' : '~')} ${pattern}`;
}

function matchText(field: Field, operator: TextOperator, value: string): Sql {
  const ignoresCase = operator.startsWith('i');
  if (operator.endsWith('regexp')) return matchRegexp(field, value, ignoresCase);

  // Plain ASCII can only match ASCII, and folding no other letters takes half the time.
  const collation = /^[ -~]*$/.test(value) ? sql`collate "C"` : sql``;
  const fold = (text: Sql): Sql => (ignoresCase ? sql`lower(${text} ${collation})` : text);
  const condition = holds(fold(textSql(field)), fold(parameter(value, 'text')), placeOf(operator));
  return /^i?not/i.test(operator) ? not(condition) : condition;
}

function compareFields(left: Field, operator: FieldOperator, right: Field): Sql {
  const place = placeOf(operator);
  if (place !== 'whole') return holds(textSql(left), textSql(right), place);

  const sign = FIELD_SIGNS[operator] ?? '=';
  const mayBeNumber = ({ type }: Field): boolean =>
    type === 'untyped' || (type !== 'json' && isNumeric(type));
  const asText = compareText(textSql(left), sign, textSql(right));
  const comparison =
    mayBeNumber(left) && mayBeNumber(right)
      ? sql`coalesce(${numberSql(left)} ${sql.raw(sign)} ${numberSql(right)}, ${asText})`
      : asText;
  return operator === 'notEqualField' ? not(comparison) : comparison;
}

function criterionSql(table: Table, criterion: Criterion): Sql {
  const field = fieldOf(table, criterion.fieldName);
  switch (criterion.operator) {
    case 'isNull':
      return compare(field, '=', null);
    case 'notNull':
      return not(compare(field, '=', null));
    case 'notEqual':
      return not(compare(field, '=', criterion.value));
    case 'equals':
    case 'greaterThan':
    case 'lessThan':
    case 'greaterOrEqual':
    case 'lessOrEqual':
      return compare(field, SIGNS[criterion.operator], criterion.value);
    case 'inSet':
      return inSet(field, criterion.value);
    case 'notInSet':
      return not(inSet(field, criterion.value));
    case 'between':
    case 'betweenInclusive': {
      const { start, end } = criterion;
      const [above, below]: [Sign, Sign] =
        criterion.operator === 'between' ? ['>', '<'] : ['>=', '<='];
      const fromStart = start === null ? sql`true` : compare(field, above, start);
      const toEnd = end === null ? sql`true` : compare(field, below, end);
      return sql`(${fromStart} and ${toEnd})`;
    }
    default:
      return comparesFields(criterion)
        ? compareFields(field, criterion.operator, fieldOf(table, criterion.value))
        : matchText(field, criterion.operator, criterion.value);
  }
}

function groupSql(table: Table, group: CriteriaGroup): Sql {
  const { operator } = group;
  const members =
    table.related && operator === 'and' ? joinedByRelatedTable(group) : group.criteria;
  if (members.length === 0) return sql`true`;
  const parts = members.map((part) => criteriaSql(table, part));
  const joined = sql`(${sql.join(parts, operator === 'and' ? sql` and ` : sql` or `)})`;
  return operator === 'not' ? not(joined) : joined;
}

/** A row that has no related rows counts as having one empty one, so `isNull` finds it. */
function relatedSql(table: Table, related: Table, criteria: Criteria): Sql {
  const link = fieldOf(table, table.businessKey[0] ?? '');
  // The planner can start from the related rows only where the outer join is not needed.
  if (needsValue(criteria)) {
    return sql`${storedSql(link)} in (
      select ${storedSql(link)} from ${tableSql(related)}
      where ${scopeSql(related)} and ${criteriaSql(related, criteria)})`;
  }
  return sql`exists (
    select from (
      select owner.id from ${sql.table(table.sqlName)} as owner left join ${tableSql(related)}
        on ${scopeSql(related)} and ${storedSql(link)} = ${storedSql(link, 'owner')}
      where owner.partition_id = ${table.scope.partition_id} and ${criteriaSql(related, criteria)}
    ) as matching where matching.id = t.id)`;
}

export function criteriaSql(table: Table, criteria: Criteria): Sql {
  const name = table.related && soleRelatedName(criteria);
  const related = name && table.related?.get(name);
  if (related) return relatedSql(table, related, withoutPrefix(criteria, name));
  return 'criteria' in criteria ? groupSql(table, criteria) : criterionSql(table, criteria);
}
