/** From text to a tree. Each function throws an `ExpressionError` that says where the text goes wrong. */
import type { Scalar } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { ExpressionError, type Expression } from '../../expressions/syntax.ts';
import { Tokens, type Extension } from '../../expressions/tokens.ts';
import type { Change, Drop, Query, Subquery } from '../syntax.ts';
import { finishCall } from './calls.ts';
import { readChange } from './change.ts';
import { readQuery, readSubquery, seesSubquery } from './query.ts';

function parse<Statement>(
  text: string,
  bindings: readonly Scalar[],
  read: (tokens: Tokens) => Statement,
): Statement {
  let [marks, subqueries] = [0, 0];

  function subquery(tokens: Tokens, name: Subquery['name'], ...operands: Expression[]): Subquery {
    const number = (subqueries += 1);
    return { kind: 'operation', name, operands, number, query: readSubquery(tokens) };
  }

  const extension: Extension = {
    readValue(tokens) {
      if (tokens.accept('?')) return { kind: 'constant', value: bindings[marks++] ?? null };
      if (tokens.sees('EXISTS', '(') && tokens.accept('EXISTS')) return subquery(tokens, 'EXISTS');
      return seesSubquery(tokens) ? subquery(tokens, 'SELECT') : undefined;
    },
    readSet: (tokens, member) =>
      seesSubquery(tokens) ? subquery(tokens, 'IN', member) : undefined,
    finishCall,
  };

  const tokens = new Tokens(text, Limits.sqlLength, extension);
  const statement = read(tokens);
  tokens.accept(';');
  tokens.expectEnd();
  if (marks === bindings.length) return statement;
  throw new ExpressionError(`Each "?" needs one value. It has ${marks}, for ${bindings.length}.`);
}

/** `bindings` take the places of its question marks, in order. */
export function parseQuery(text: string, bindings: readonly Scalar[] = []): Query {
  return parse(text, bindings, readQuery);
}

export function parseChange(text: string): Change | Drop {
  return parse(text, [], readChange);
}
