import { compileScript, display, ScriptError } from '../index.ts';

export function evaluate(source: string) {
  return compileScript(source).run({ variable: () => undefined, functions: null });
}

/** The result as Groovy prints it. */
export function show(source: string) {
  return display(evaluate(source));
}

export function errorOf(source: string) {
  try {
    evaluate(source);
  } catch (error) {
    if (error instanceof ScriptError) return error;
    throw error;
  }
  throw new Error(`Expected an error from: ${source}`);
}
