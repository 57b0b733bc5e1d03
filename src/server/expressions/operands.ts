/** Parts of an expression as SQL, each with its type. */
import { sql } from 'kysely';
import { isNumberData, valueTypeOfData } from '../../protocol/analytics/collections.ts';
import { convertValue } from '../../protocol/fields.ts';
import type { Scalar } from '../../protocol/json.ts';
import type { DataType } from '../../protocol/shapes/collection.ts';
import { parameter, sqlTypeOf } from '../tables/field-sql.ts';
import type { Sql } from '../tables/table.ts';
import { ExpressionError } from './syntax.ts';

export interface Typed {
  sql: Sql;
  /** Null for the constant NULL, which fits anywhere. */
  type: DataType | null;
  /** Set for a constant, so that `'2031-07-01'` can be read as the date that its place asks for. */
  constant?: Scalar;
}

/** Types that can stand in for each other. */
export type Family = 'NUMBER' | 'TEXT' | 'DATE' | 'BOOLEAN';

const NOUNS: Record<Family, string> = {
  NUMBER: 'a number',
  TEXT: 'text',
  DATE: 'a date',
  BOOLEAN: 'a condition',
};

export function familyOf(type: DataType): Family {
  if (isNumberData(type)) return 'NUMBER';
  if (type === 'DATE' || type === 'DATETIME') return 'DATE';
  return type === 'BOOLEAN' ? type : 'TEXT';
}

export function sqlTypeOfData(type: DataType | null): Sql {
  return sqlTypeOf(valueTypeOfData(type));
}

export function typedConstant(constant: Scalar, as?: DataType): Typed {
  if (constant === null) return { sql: sql`null`, type: null, constant };
  const natural = typeof constant === 'boolean' ? 'BOOLEAN' : 'NUMBER';
  const type = as ?? (typeof constant === 'string' ? 'TEXT' : natural);
  const valueType = valueTypeOfData(type);
  const { value, problem } =
    valueType === 'text' ? { value: constant } : convertValue(constant, valueType);
  if (problem !== undefined) throw new ExpressionError(`The value ${problem}.`);
  return { sql: parameter(value, valueType), type, constant };
}

/** The operand as a value of that type, or a refusal that names `subject`. */
export function fitted(operand: Typed, type: DataType, subject: string): Sql {
  if (operand.type === null) return sql`null::${sqlTypeOfData(type)}`;
  const [wanted, found] = [familyOf(type), familyOf(operand.type)];
  if (found === wanted) return operand.sql;
  if (typeof operand.constant === 'string' && operand.constant !== '') {
    return typedConstant(operand.constant, type === 'INTEGER' ? 'NUMBER' : type).sql;
  }
  throw new ExpressionError(`${subject} needs ${NOUNS[wanted]}, not ${NOUNS[found]}.`);
}

/** The type that values share which are compared or chosen among. Constants give way to the rest. */
export function commonType(operands: readonly Typed[]): DataType {
  const types = (some: readonly Typed[]): DataType[] => some.flatMap(({ type }) => type ?? []);
  const variable = types(operands.filter(({ constant }) => constant === undefined));
  const first = variable[0] ?? types(operands)[0] ?? 'TEXT';
  const alike = types(operands).filter((type) => familyOf(type) === familyOf(first));
  if (alike.includes('DATETIME')) return 'DATETIME';
  if (alike.includes('MONEY')) return 'MONEY';
  return first === 'INTEGER' && alike.some((type) => type !== first) ? 'NUMBER' : first;
}

/** A date and time is read in UTC, whatever the database's own zone. */
export function inUtc(date: Sql, type: DataType | null): Sql {
  return type === 'DATETIME' ? sql`(${date} at time zone 'UTC')` : sql`${date}::timestamp`;
}
