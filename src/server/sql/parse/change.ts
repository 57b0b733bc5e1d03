/** The statements that change a table. */
import { readName, readWholeExpression } from '../../expressions/parse.ts';
import type { Expression } from '../../expressions/syntax.ts';
import type { Tokens } from '../../expressions/tokens.ts';
import type { Assignment, Change, Drop, Insert } from '../syntax.ts';
import { inParentheses, readAlias, readCondition, readNames, readTableName } from './clauses.ts';
import { readQuery, seesSubquery } from './query.ts';

function readRow(tokens: Tokens): Expression[] {
  return inParentheses(tokens, () => tokens.list(() => readWholeExpression(tokens)));
}

function readInsert(tokens: Tokens): Insert {
  return {
    kind: 'insert',
    table: readTableName(tokens),
    columnNames: tokens.sees('(') && !seesSubquery(tokens) ? readNames(tokens) : [],
    rows: tokens.accept('VALUES') ? tokens.list(() => readRow(tokens)) : readQuery(tokens),
  };
}

function readAssignment(tokens: Tokens): Assignment {
  const column = readName(tokens);
  tokens.expect('=');
  return { column, value: readWholeExpression(tokens) };
}

export function readChange(tokens: Tokens): Change | Drop {
  if (tokens.accept('INSERT', 'INTO')) return readInsert(tokens);
  if (tokens.accept('DROP', 'TABLE')) {
    return { kind: 'drop', ifExists: tokens.accept('IF', 'EXISTS'), table: readTableName(tokens) };
  }
  const isDelete = tokens.accept('DELETE', 'FROM');
  if (!isDelete && !tokens.accept('UPDATE')) {
    throw tokens.unexpected('INSERT INTO, UPDATE, DELETE FROM or DROP TABLE');
  }
  const target = { table: readTableName(tokens), alias: readAlias(tokens) };
  if (isDelete) return { kind: 'delete', ...target, where: readCondition(tokens, 'WHERE') };
  tokens.expect('SET');
  const assignments = tokens.list(() => readAssignment(tokens));
  return { kind: 'update', ...target, assignments, where: readCondition(tokens, 'WHERE') };
}
