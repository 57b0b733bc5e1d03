/** Small parts that several kinds of statement have. */
import { quote } from '../../../protocol/fields.ts';
import { toDecimal } from '../../../protocol/json.ts';
import { readName, readWholeExpression } from '../../expressions/parse.ts';
import { ExpressionError, type Expression } from '../../expressions/syntax.ts';
import type { Tokens } from '../../expressions/tokens.ts';
import type { SortKey } from '../syntax.ts';

/** These begin a clause, even one that is not supported, and so are an alias only after AS. */
const CLAUSE_WORDS = new Set(
  `CROSS EXCEPT FETCH FOR FROM FULL GROUP HAVING INNER INTERSECT INTO JOIN LEFT LIMIT NATURAL OFFSET
  ON ORDER RETURNING RIGHT SET TABLESAMPLE UNION USING WHERE WINDOW`.split(/\s+/),
);

export function inParentheses<Result>(tokens: Tokens, read: () => Result): Result {
  tokens.expect('(');
  const result = read();
  tokens.expect(')');
  return result;
}

export function readAlias(tokens: Tokens): string | undefined {
  if (tokens.accept('AS')) return readName(tokens);
  const { kind, text } = tokens.peek();
  const isAlias =
    kind === 'quotedName' || (kind === 'word' && !CLAUSE_WORDS.has(text.toUpperCase()));
  return isAlias ? readName(tokens) : undefined;
}

export function readNames(tokens: Tokens): string[] {
  return inParentheses(tokens, () => tokens.list(() => readName(tokens)));
}

export function readTableName(tokens: Tokens): string {
  const name = readName(tokens);
  if (tokens.accept('.')) {
    throw new ExpressionError(`There is no table ${quote(`${name}.${readName(tokens)}`)}.`);
  }
  return name;
}

export function readCondition(tokens: Tokens, keyword: string): Expression | undefined {
  return tokens.accept(keyword) ? readWholeExpression(tokens) : undefined;
}

/** What follows `GROUP BY` or the like, or nothing if those words do not come next. */
export function readListBy<Item>(tokens: Tokens, keyword: string, read: () => Item): Item[] {
  return tokens.accept(keyword, 'BY') ? tokens.list(read) : [];
}

export function readOrder(tokens: Tokens): SortKey[] {
  return readListBy(tokens, 'ORDER', () => {
    const expression = readWholeExpression(tokens);
    const isDescending = tokens.acceptOneOf(['ASC', 'DESC']) === 'DESC';
    if (!tokens.accept('NULLS')) return { expression, isDescending, nulls: undefined };
    const nulls = tokens.acceptOneOf(['FIRST', 'LAST'] as const);
    if (!nulls) throw tokens.unexpected('FIRST or LAST');
    return { expression, isDescending, nulls };
  });
}

/** The number that an expression is, if it is one that counts. */
export function countIn(expression: Expression): number | undefined {
  const isNumber = expression.kind === 'constant' && typeof expression.value !== 'string';
  const number = isNumber ? toDecimal(expression.value) : null;
  const count = number?.isInteger() ? number.toNumber() : NaN;
  return Number.isSafeInteger(count) && count >= 0 ? count : undefined;
}

export function readCount(tokens: Tokens, subject: string): number {
  const count = countIn(readWholeExpression(tokens));
  if (count === undefined) throw new ExpressionError(`${subject} takes a whole number from 0.`);
  return count;
}
