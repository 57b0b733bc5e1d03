/** SQL's expression syntax, as far as Pricedesk allows it. Each function reads one level of precedence. */
import { KEYWORDS } from '../../protocol/analytics/keywords.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { quote } from '../../protocol/fields.ts';
import type { Scalar } from '../../protocol/json.ts';
import { expand, ExpressionError, operation, type Expression, type Operation } from './syntax.ts';
import { Tokens } from './tokens.ts';

type Reader = (tokens: Tokens) => Expression;

const CONSTANTS = new Map<string, Scalar>([
  ['NULL', null],
  ['TRUE', true],
  ['FALSE', false],
]);

/** A field with such a name is written in double quotes. */
export function readName(tokens: Tokens): string {
  const { kind, text } = tokens.peek();
  const isName = kind === 'quotedName' || (kind === 'word' && !KEYWORDS.has(text.toUpperCase()));
  if (!isName) throw tokens.unexpected('a name or a value');
  return tokens.next().text;
}

export function readList(tokens: Tokens): Expression[] {
  return tokens.list(() => readExpression(tokens));
}

/** Its operands are pairs of a condition and a value, and then the value for all else. */
function readCase(tokens: Tokens): Expression {
  const subject = tokens.sees('WHEN') ? null : readExpression(tokens);
  const operands: Expression[] = [];
  do {
    tokens.expect('WHEN');
    const test = readExpression(tokens);
    tokens.expect('THEN');
    operands.push(subject ? operation('=', subject, test) : test, readExpression(tokens));
  } while (tokens.sees('WHEN'));
  operands.push(tokens.accept('ELSE') ? readExpression(tokens) : { kind: 'constant', value: null });
  tokens.expect('END');
  return operation('CASE', ...operands);
}

function readCastTarget(tokens: Tokens, value: Expression): Operation {
  const name = `AS ${readName(tokens).toUpperCase()}`;
  if (name === 'AS DOUBLE') tokens.accept('PRECISION');
  if (!tokens.accept('(')) return operation(name, value);
  const sizes = readList(tokens);
  tokens.expect(')');
  const places = sizes[1];
  return places ? operation('ROUND', operation(name, value), places) : operation(name, value);
}

function readArguments(tokens: Tokens, name: string): Operation {
  if (name === 'CAST') {
    const value = readExpression(tokens);
    tokens.expect('AS');
    return readCastTarget(tokens, value);
  }
  if (name === 'EXTRACT') {
    const part = readName(tokens).toUpperCase();
    tokens.expect('FROM');
    return operation(part, readExpression(tokens));
  }
  if (tokens.sees(')') || (name === 'COUNT' && tokens.accept('*'))) return operation(name);
  const distinct = tokens.accept('DISTINCT');
  return { ...operation(name, ...readList(tokens)), distinct };
}

function readNamed(tokens: Tokens): Expression {
  const name = readName(tokens);
  if (tokens.accept('.')) return { kind: 'field', qualifier: name, name: readName(tokens) };
  if (!tokens.accept('(')) return { kind: 'field', name };
  const call = readArguments(tokens, name.toUpperCase());
  tokens.expect(')');
  return tokens.extension?.finishCall(tokens, call) ?? call;
}

function numberIn(text: string): Decimal {
  const number = Decimal.parse(text);
  if (!number) throw new ExpressionError(`The number ${quote(text)} has too many digits.`);
  return number;
}

function readPrimary(tokens: Tokens): Expression {
  const extended = tokens.extension?.readValue(tokens);
  if (extended) return extended;
  const { kind } = tokens.peek();
  if (kind === 'number') return { kind: 'constant', value: numberIn(tokens.next().text) };
  if (kind === 'text') return { kind: 'constant', value: tokens.next().text };
  for (const [word, value] of CONSTANTS)
    if (tokens.accept(word)) return { kind: 'constant', value };
  if (tokens.peek(1).kind === 'text' && tokens.accept('DATE')) {
    return operation('AS DATE', readPrimary(tokens));
  }
  if (tokens.accept('CURRENT_DATE')) return operation('CURRENT_DATE');
  if (tokens.accept('CASE')) return readCase(tokens);
  if (!tokens.accept('(')) return readNamed(tokens);
  const inner = readExpression(tokens);
  tokens.expect(')');
  return inner;
}

function readSigned(tokens: Tokens): Expression {
  const sign = tokens.acceptOneOf(['-', '+']);
  if (sign) {
    const operand = tokens.nested(() => readSigned(tokens));
    return sign === '-' ? operation('NEGATIVE', operand) : operand;
  }
  let value = readPrimary(tokens);
  while (tokens.accept('::')) value = readCastTarget(tokens, value);
  return value;
}

function leftToRight(operators: readonly string[], readOperand: Reader): Reader {
  return (tokens) => {
    let left = readOperand(tokens);
    for (let name; (name = tokens.acceptOneOf(operators));) {
      left = operation(name, left, readOperand(tokens));
    }
    return left;
  };
}

const readProduct = leftToRight(['*', '/', '%'], readSigned);
const readSum = leftToRight(['+', '-'], readProduct);
const readValue = leftToRight(['||'], readSum);

function negatedIf(isNegated: boolean, condition: Expression): Expression {
  return isNegated ? operation('NOT', condition) : condition;
}

function readMembership(tokens: Tokens, left: Expression): Expression | null {
  if (tokens.accept('IN')) {
    const extended = tokens.extension?.readSet(tokens, left);
    if (extended) return extended;
    tokens.expect('(');
    const members = readList(tokens);
    tokens.expect(')');
    return operation('IN', left, ...members);
  }
  if (tokens.accept('BETWEEN')) {
    const low = readValue(tokens);
    tokens.expect('AND');
    return operation('BETWEEN', left, low, readValue(tokens));
  }
  const like = tokens.acceptOneOf(['LIKE', 'ILIKE']);
  return like ? operation(like, left, readValue(tokens)) : null;
}

function readComparison(tokens: Tokens): Expression {
  const left = readValue(tokens);
  const sign = tokens.acceptOneOf(['=', '<>', '!=', '<=', '>=', '<', '>']);
  if (sign) return operation(sign === '!=' ? '<>' : sign, left, readValue(tokens));
  if (tokens.accept('IS')) {
    const isNegated = tokens.accept('NOT');
    tokens.expect('NULL');
    return negatedIf(isNegated, operation('IS NULL', left));
  }
  const isNegated = tokens.accept('NOT');
  const membership = readMembership(tokens, left);
  if (membership) return negatedIf(isNegated, membership);
  if (isNegated) throw tokens.unexpected('IN, BETWEEN or LIKE');
  return left;
}

function readNegation(tokens: Tokens): Expression {
  if (!tokens.accept('NOT')) return readComparison(tokens);
  const operand = tokens.nested(() => readNegation(tokens));
  return operation('NOT', operand);
}

/** One operation for the whole chain, so that a long one is not deep. */
function junction(name: string, readOperand: Reader): Reader {
  return (tokens) => {
    const first = readOperand(tokens);
    const others: Expression[] = [];
    while (tokens.accept(name)) others.push(readOperand(tokens));
    return others.length > 0 ? operation(name, first, ...others) : first;
  };
}

const readAlternatives = junction('OR', junction('AND', readNegation));

export function readExpression(tokens: Tokens): Expression {
  return tokens.nested(() => readAlternatives(tokens));
}

/** One that is no part of another. It is held to the limits, which a long chain such as a sum can pass. */
export function readWholeExpression(tokens: Tokens): Expression {
  return expand(readExpression(tokens), () => undefined);
}

/** Throws an `ExpressionError` that says where the text goes wrong. */
export function parseExpression(text: string): Expression {
  const tokens = new Tokens(text);
  const expression = readWholeExpression(tokens);
  tokens.expectEnd();
  return expression;
}
