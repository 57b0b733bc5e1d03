/** `Filter.custom`, which elsewhere takes any query text. Here no text ever reaches the database. */
import { unsupported, type Value } from '../../../../logic/index.ts';
import { Decimal } from '../../../../protocol/decimal.ts';
import { Filter, operatorOnWire, OPERATORS } from './filter.ts';

const COMPARISON = /^(\{[^{}]+\}|\d+) ?(<=|>=|<>|!=|=|<|>) ?(\{[^{}]+\}|\?\d|'[^']*'|-?[\d.]+)$/;

export const OPERATOR_BY_SIGN = new Map([
  ['=', OPERATORS.equal],
  ['<>', OPERATORS.notEqual],
  ['!=', OPERATORS.notEqual],
  ['<', OPERATORS.lessThan],
  ['<=', OPERATORS.lessOrEqual],
  ['>', OPERATORS.greaterThan],
  ['>=', OPERATORS.greaterOrEqual],
]);

function literal(text: string, values: Value[]): Value | undefined {
  if (text.startsWith('?')) return values[Number(text.slice(1)) - 1];
  return text.startsWith("'") ? text.slice(1, -1) : (Decimal.parse(text) ?? undefined);
}

/** Takes `1=1`, `1=0`, and one comparison of a `{field}` with another or with a value. */
export function customFilter(expression: string, values: Value[]): Filter {
  const [, left = '', sign = '', right = ''] =
    COMPARISON.exec(expression.trim().replace(/\s+/g, ' ')) ?? [];
  const operator = OPERATOR_BY_SIGN.get(sign);

  if (sign === '=' && /^\d+$/.test(left) && /^\d+$/.test(right)) {
    const always = new Filter(OPERATORS.and, null, []);
    return left === right ? always : new Filter(OPERATORS.not, null, always);
  }
  if (operator && left.startsWith('{')) {
    const field = left.slice(1, -1);
    if (right.startsWith('{')) {
      return new Filter(operatorOnWire(`${operator.wire}Field`), field, right.slice(1, -1));
    }
    const value = literal(right, values);
    if (value !== undefined) return new Filter(operator, field, value);
  }
  throw unsupported(`Filter.custom("${expression.slice(0, 80)}"), which is no single comparison,`);
}
