/** The allow-list: every operator and function that an expression may use on one row's values. */
import { sql } from 'kysely';
import type { DataType } from '../../protocol/shapes/collection.ts';
import { alphabetically } from '../tables/field-sql.ts';
import type { Sql } from '../tables/table.ts';
import {
  commonType,
  familyOf,
  fitted,
  inUtc,
  sqlTypeOfData,
  typedConstant,
  type Typed,
} from './operands.ts';
import { ExpressionError } from './syntax.ts';

export interface Signature {
  /** The least and the most operands. */
  arity: readonly [number, number];
  /** `name` is for messages. */
  compile: (operands: readonly Typed[], name: string) => Typed;
}

const NULL = typedConstant(null);

/** A function whose operands have fixed types. The last `optional` of them may be left out. */
export function fixed(
  takes: readonly DataType[],
  gives: DataType | 'AS FIRST',
  write: (...operands: Sql[]) => Sql,
  optional = 0,
): Signature {
  return {
    arity: [takes.length - optional, takes.length],
    compile: (operands, name) => ({
      sql: write(
        ...operands.map((operand, index) => fitted(operand, takes[index] ?? 'TEXT', name)),
      ),
      type: gives === 'AS FIRST' ? numberTypeOf(operands[0]) : gives,
    }),
  };
}

function numberTypeOf(operand: Typed | undefined): DataType {
  const type = operand?.type;
  return type === 'MONEY' || type === 'QUANTITY' ? type : 'NUMBER';
}

/** One whose operands all have the same type, whichever that is. */
export function uniform(
  arity: Signature['arity'],
  write: (operands: Sql[], type: DataType) => Sql,
  gives?: DataType,
): Signature {
  return {
    arity,
    compile(operands, name) {
      const type = commonType(operands);
      const values = operands.map((operand) => fitted(operand, type, name));
      return { sql: write(values, type), type: gives ?? type };
    },
  };
}

export function inOrder(value: Sql, type: DataType): Sql {
  return familyOf(type) === 'TEXT' ? sql`(${alphabetically(value)})` : value;
}

function comparison(sign: string): Signature {
  const isEquality = sign === '=' || sign === '<>';
  const write = (operands: Sql[], type: DataType): Sql => {
    const values = isEquality ? operands : operands.map((value) => inOrder(value, type));
    return sql`(${sql.join(values, sql.raw(` ${sign} `))})`;
  };
  return uniform([2, 2], write, 'BOOLEAN');
}

/** Money times a number is money, and money by money is a number. */
function arithmeticType(sign: string, left: Typed, right: Typed): DataType {
  const [first, second] = [numberTypeOf(left), numberTypeOf(right)];
  if (sign === '/') return first === second ? 'NUMBER' : first;
  if (first === 'MONEY' || second === 'MONEY') return 'MONEY';
  return first === 'NUMBER' ? second : first;
}

/** A date and a number of days give a date, and two dates give the days between them. */
function dateArithmetic(sign: string, date: Typed, other: Typed): Typed {
  const day = (operand: Typed): Sql =>
    sql`${inUtc(fitted(operand, 'DATE', sign), operand.type)}::date`;
  const isDifference = sign === '-' && other.type !== null && familyOf(other.type) !== 'NUMBER';
  if (isDifference) return { sql: sql`(${day(date)} - ${day(other)})::numeric`, type: 'INTEGER' };
  const days = sql`${fitted(other, 'NUMBER', sign)}::integer`;
  return { sql: sql`(${day(date)} ${sql.raw(sign)} ${days})`, type: 'DATE' };
}

function arithmetic(sign: string): Signature {
  const isAdditive = sign === '+' || sign === '-';
  return {
    arity: [2, 2],
    compile([left = NULL, right = NULL], name) {
      if (isAdditive && left.type && familyOf(left.type) === 'DATE') {
        return dateArithmetic(sign, left, right);
      }
      const operand = fitted(right, 'NUMBER', name);
      // One row with no revenue must not fail a whole query.
      const second = isAdditive || sign === '*' ? operand : sql`nullif(${operand}, 0)`;
      const result = sql`(${fitted(left, 'NUMBER', name)} ${sql.raw(sign)} ${second})`;
      return { sql: result, type: arithmeticType(sign, left, right) };
    },
  };
}

function junction(word: string): Signature {
  return {
    arity: [2, Infinity],
    compile(operands, name) {
      const conditions = operands.map((operand) => fitted(operand, 'BOOLEAN', name));
      return { sql: sql`(${sql.join(conditions, sql.raw(` ${word} `))})`, type: 'BOOLEAN' };
    },
  };
}

const choice: Signature = {
  arity: [3, Infinity],
  compile(operands, name) {
    const isValue = (index: number): boolean => index % 2 === 1 || index === operands.length - 1;
    const type = commonType(operands.filter((_, index) => isValue(index)));
    const parts = operands.map((operand, index) => {
      if (!isValue(index)) return sql`when ${fitted(operand, 'BOOLEAN', name)}`;
      return sql`${sql.raw(index % 2 === 1 ? 'then' : 'else')} ${fitted(operand, type, name)}`;
    });
    return { sql: sql`(case ${sql.join(parts, sql` `)} end)`, type };
  },
};

const concatenation: Signature = {
  arity: [1, Infinity],
  compile(operands) {
    const texts = operands.map((operand) => sql`${operand.sql}::text`);
    return { sql: sql`concat(${sql.join(texts)})`, type: 'TEXT' };
  },
};

function ofDate(
  takes: readonly DataType[],
  gives: DataType,
  write: (...operands: Sql[]) => Sql,
): Signature {
  const signature = fixed(takes, gives, write);
  const asLocal = (operand: Typed, index: number, name: string): Typed =>
    takes[index] === 'DATE'
      ? { sql: inUtc(fitted(operand, 'DATE', name), operand.type), type: 'DATE' }
      : operand;
  return {
    ...signature,
    compile: (operands, name) =>
      signature.compile(
        operands.map((operand, index) => asLocal(operand, index, name)),
        name,
      ),
  };
}

function cast(type: DataType): Signature {
  return {
    arity: [1, 1],
    compile([operand = NULL], name) {
      const from = familyOf(operand.type ?? type);
      if (from !== 'TEXT' && type !== 'TEXT' && from !== familyOf(type)) {
        throw new ExpressionError(`Only text or a like value can be cast ${name}.`);
      }
      const value =
        operand.type === 'DATETIME' && type !== 'DATETIME'
          ? inUtc(operand.sql, 'DATETIME')
          : operand.sql;
      const result = sql`${value}::${sqlTypeOfData(type)}`;
      return { sql: type === 'INTEGER' ? sql`round(${result})` : result, type };
    },
  };
}

export function call(name: string): (...operands: Sql[]) => Sql {
  return (...operands) => sql`${sql.raw(name)}(${sql.join(operands)})`;
}

/** As floats, since an exact result could have any number of digits. */
function scientific(name: string, ...takes: DataType[]): Signature {
  return fixed(takes, 'NUMBER', (...operands) => {
    const floats = operands.map((operand) => sql`${operand}::float8`);
    return sql`${call(name)(...floats)}::numeric`;
  });
}

export function whole(number: Sql = sql`0`): Sql {
  return sql`${number}::integer`;
}

export function each(
  names: string,
  signatureOf: (name: string) => Signature,
): [string, Signature][] {
  return names.split(' ').map((name) => [name.toUpperCase(), signatureOf(name)]);
}

function casts(type: DataType, names: string): [string, Signature][] {
  return names.split(' ').map((name) => [`AS ${name}`, cast(type)]);
}

const ANY_NUMBER = [1, Infinity] as const;

export const OPERATIONS: ReadonlyMap<string, Signature> = new Map([
  ...each('+ - * / %', arithmetic),
  ...each('= <> < <= > >=', comparison),
  ...each('and or', junction),
  ['NOT', fixed(['BOOLEAN'], 'BOOLEAN', (condition) => sql`(not ${condition})`)],
  ['IS NULL', uniform([1, 1], ([value]) => sql`(${value} is null)`, 'BOOLEAN')],
  [
    'IN',
    uniform([2, Infinity], ([value, ...set]) => sql`(${value} in (${sql.join(set)}))`, 'BOOLEAN'),
  ],
  [
    'BETWEEN',
    uniform(
      [3, 3],
      (operands, type) => {
        const [value, low, high] = operands.map((operand) => inOrder(operand, type));
        return sql`(${value} between ${low} and ${high})`;
      },
      'BOOLEAN',
    ),
  ],
  ...each('like ilike', (name) =>
    fixed(
      ['TEXT', 'TEXT'],
      'BOOLEAN',
      (text, pattern) => sql`(${text} ${sql.raw(name)} ${pattern})`,
    ),
  ),

  ['CASE', choice],
  ['IF', { ...choice, arity: [3, 3] }],
  ['NULLIF', uniform([2, 2], (values) => call('nullif')(...values))],
  ...each('coalesce ifnull', () => uniform(ANY_NUMBER, (values) => call('coalesce')(...values))),
  ...each('greatest least', (name) => uniform(ANY_NUMBER, (values) => call(name)(...values))),

  ['NEGATIVE', fixed(['NUMBER'], 'AS FIRST', (number) => sql`(- ${number})`)],
  ['MOD', arithmetic('%')],
  ['SIGN', fixed(['NUMBER'], 'INTEGER', call('sign'))],
  ...each('abs ceil ceiling floor', (name) => fixed(['NUMBER'], 'AS FIRST', call(name))),
  ...each('round trunc', (name) =>
    fixed(
      ['NUMBER', 'NUMBER'],
      'AS FIRST',
      (number, places?) => call(name)(number, sql`least(${whole(places)}, 40)`),
      1,
    ),
  ),
  ...each('sqrt ln exp', (name) => scientific(name, 'NUMBER')),
  ['POWER', scientific('power', 'NUMBER', 'NUMBER')],

  ['||', concatenation],
  ['CONCAT', concatenation],
  ['LENGTH', fixed(['TEXT'], 'INTEGER', (text) => sql`length(${text})::numeric`)],
  ...each('upper lower trim', (name) => fixed(['TEXT'], 'TEXT', call(name))),
  ...each('left right', (name) =>
    fixed(['TEXT', 'NUMBER'], 'TEXT', (text, length) => call(name)(text, whole(length))),
  ),
  ...each('substring substr', () =>
    fixed(
      ['TEXT', 'NUMBER', 'NUMBER'],
      'TEXT',
      (text, ...bounds) => call('substr')(text, ...bounds.map(whole)),
      1,
    ),
  ),

  ['CURRENT_DATE', fixed([], 'DATE', () => sql`(now() at time zone 'UTC')::date`)],
  ...each('year quarter month week day', (part) =>
    ofDate(['DATE'], 'INTEGER', (date) => sql`extract(${sql.raw(part)} from ${date})`),
  ),
  [
    'DATE_TRUNC',
    ofDate(['TEXT', 'DATE'], 'DATE', (part, date) => sql`date_trunc(${part}, ${date})::date`),
  ],
  ['TO_CHAR', ofDate(['DATE', 'TEXT'], 'TEXT', call('to_char'))],

  ...casts('TEXT', 'TEXT VARCHAR CHAR'),
  ...casts('NUMBER', 'NUMERIC DECIMAL NUMBER FLOAT DOUBLE'),
  ...casts('INTEGER', 'INTEGER INT BIGINT'),
  ...casts('DATE', 'DATE'),
  ...casts('BOOLEAN', 'BOOLEAN'),
]);
