import { compileScript } from './compiler/script.ts';
import { ScriptError } from './errors.ts';

export interface SyntaxProblem {
  /** Starts with the line and column. */
  message: string;
  startPosition: number;
  endPosition: number;
}

/** The first reason why the code cannot be compiled, or null. Nothing is run. */
export function checkSyntax(source: string): SyntaxProblem | null {
  try {
    compileScript(source);
    return null;
  } catch (error) {
    if (!(error instanceof ScriptError) || !error.position) throw error;
    const { start, end } = error.position;
    const message = `Syntax error at ${error.describe()}`;
    return { message, startPosition: start, endPosition: end };
  }
}
