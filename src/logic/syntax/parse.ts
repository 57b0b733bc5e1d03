import { syntaxError } from '../errors.ts';
import { formatCount, ScriptLimits } from '../limits.ts';
import type { Statement } from './ast.ts';
import { parseExpression } from './expressions.ts';
import { tokenize } from './lexer.ts';
import { Parser, type Grammar } from './parser.ts';
import { parseStatement } from './statements.ts';

const GROOVY: Grammar = { expression: parseExpression, statement: parseStatement };

/** Throws a `ScriptError` that has a position. */
export function parseScript(source: string, scriptName?: string): Statement[] {
  if (source.length > ScriptLimits.sourceLength) {
    const message = `The code is longer than ${formatCount(ScriptLimits.sourceLength)} characters.`;
    throw syntaxError(message, { start: 0, end: 0, line: 1, column: 1, scriptName });
  }
  const parser = new Parser(tokenize(source, scriptName), GROOVY);
  const statements = parser.statements();
  if (parser.peek().kind !== 'end') throw parser.expected('a statement');
  return statements;
}
