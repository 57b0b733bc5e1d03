/** SELECT, and the queries that are made of several. */
import { quote } from '../../../protocol/fields.ts';
import { readName, readWholeExpression } from '../../expressions/parse.ts';
import { ExpressionError } from '../../expressions/syntax.ts';
import type { Tokens } from '../../expressions/tokens.ts';
import type {
  Combined,
  FromItem,
  Join,
  JoinChain,
  NamedQuery,
  Query,
  Select,
  SelectItem,
} from '../syntax.ts';
import {
  inParentheses,
  readAlias,
  readCondition,
  readCount,
  readListBy,
  readNames,
  readOrder,
  readTableName,
} from './clauses.ts';

export function seesSubquery(tokens: Tokens): boolean {
  return tokens.sees('(', 'SELECT') || tokens.sees('(', 'WITH');
}

export function readSubquery(tokens: Tokens): Query {
  return tokens.nested(() => inParentheses(tokens, () => readQuery(tokens)));
}

function readItem(tokens: Tokens): SelectItem {
  if (tokens.accept('*')) return { kind: 'all', qualifier: undefined };
  if (tokens.peek(1).text === '.' && tokens.peek(2).text === '*') {
    const qualifier = readName(tokens);
    tokens.expect('.');
    tokens.expect('*');
    return { kind: 'all', qualifier };
  }
  return { kind: 'value', expression: readWholeExpression(tokens), alias: readAlias(tokens) };
}

function readFromItem(tokens: Tokens): FromItem {
  if (tokens.sees('(')) return { query: readSubquery(tokens), alias: readAlias(tokens) };
  const name = readTableName(tokens);
  if (tokens.sees('(')) throw new ExpressionError(`FROM cannot take ${quote(`${name}(…)`)}.`);
  return { name, alias: readAlias(tokens) };
}

function readJoin(tokens: Tokens): Join | undefined {
  if (tokens.accept('CROSS', 'JOIN')) return { kind: 'INNER', item: readFromItem(tokens) };
  const written = tokens.acceptOneOf(['INNER', 'LEFT', 'RIGHT', 'FULL'] as const);
  if (!written && !tokens.sees('JOIN')) return undefined;
  const kind = written ?? 'INNER';
  if (kind !== 'INNER') tokens.accept('OUTER');
  tokens.expect('JOIN');
  const item = readFromItem(tokens);
  if (tokens.accept('USING')) return { kind, item, using: readNames(tokens) };
  tokens.expect('ON');
  return { kind, item, on: readWholeExpression(tokens) };
}

function readJoinChain(tokens: Tokens): JoinChain {
  const first = readFromItem(tokens);
  const joins: Join[] = [];
  for (let join; (join = readJoin(tokens));) joins.push(join);
  return { first, joins };
}

function readSelect(tokens: Tokens): Select {
  tokens.expect('SELECT');
  if (tokens.sees('DISTINCT', 'ON', '(')) throw new ExpressionError('There is no DISTINCT ON.');
  return {
    kind: 'select',
    distinct: tokens.acceptOneOf(['DISTINCT', 'ALL']) === 'DISTINCT',
    items: tokens.list(() => readItem(tokens)),
    from: tokens.accept('FROM') ? tokens.list(() => readJoinChain(tokens)) : [],
    where: readCondition(tokens, 'WHERE'),
    groupBy: readListBy(tokens, 'GROUP', () => readWholeExpression(tokens)),
    having: readCondition(tokens, 'HAVING'),
  };
}

function readOperand(tokens: Tokens): Select | Query {
  return tokens.sees('(') ? readSubquery(tokens) : readSelect(tokens);
}

function readCombined(tokens: Tokens): Combined[] {
  const others: Combined[] = [];
  for (let operator; (operator = tokens.acceptOneOf(['UNION', 'INTERSECT', 'EXCEPT'] as const));) {
    const keepsDuplicates = tokens.acceptOneOf(['ALL', 'DISTINCT']) === 'ALL';
    others.push({ operator, keepsDuplicates, operand: readOperand(tokens) });
  }
  return others;
}

function readNamedQuery(tokens: Tokens): NamedQuery {
  const name = readName(tokens);
  const columnNames = tokens.sees('(') ? readNames(tokens) : [];
  tokens.expect('AS');
  return { name, columnNames, query: readSubquery(tokens) };
}

function readPage(tokens: Tokens): Pick<Query, 'limit' | 'offset'> {
  const after = (keyword: string): number | undefined =>
    tokens.accept(keyword) ? readCount(tokens, keyword) : undefined;
  const limit = after('LIMIT');
  const offset = after('OFFSET');
  return { limit: limit ?? after('LIMIT'), offset };
}

export function readQuery(tokens: Tokens): Query {
  if (tokens.sees('WITH', 'RECURSIVE')) throw new ExpressionError('There is no WITH RECURSIVE.');
  return {
    kind: 'query',
    with: tokens.accept('WITH') ? tokens.list(() => readNamedQuery(tokens)) : [],
    first: readOperand(tokens),
    others: readCombined(tokens),
    orderBy: readOrder(tokens),
    ...readPage(tokens),
  };
}
