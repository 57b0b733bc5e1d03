/** A place in a script. `start` and `end` are offsets; `line` and `column` count from 1. */
export interface Position {
  start: number;
  end: number;
  line: number;
  column: number;
  /** The name that the script was compiled with, if any. */
  scriptName?: string | undefined;
}

/** Anything that goes wrong in a script, while it is compiled or while it runs. */
export class ScriptError extends Error {
  override name = 'ScriptError';
  /** The class that Groovy would throw, such as `ArithmeticException`. */
  readonly className: string;
  position: Position | null;

  constructor(className: string, message: string, position: Position | null = null) {
    super(message);
    this.className = className;
    this.position = position;
  }

  /** The script in which the position lies, which need not be the one that was run. */
  get scriptName(): string | null {
    return this.position?.scriptName ?? null;
  }

  /** The message, led by its line and column when they are known. */
  describe(): string {
    if (!this.position) return this.message;
    return `line ${this.position.line}, column ${this.position.column}: ${this.message}`;
  }
}

/** An error that a script cannot catch, because going on would hide a wrong result. */
export class FatalScriptError extends ScriptError {
  override name = 'FatalScriptError';
}

export function syntaxError(message: string, position: Position): ScriptError {
  return new FatalScriptError('MultipleCompilationErrorsException', message, position);
}

/** `feature` is the subject of a sentence, such as "The operator =~". */
export function unsupported(feature: string, position: Position | null = null): ScriptError {
  const message = `${feature} is not supported.`;
  return new FatalScriptError('UnsupportedOperationException', message, position);
}

export function limitExceeded(message: string): ScriptError {
  return new FatalScriptError('LimitExceededError', message);
}

export function illegalArgument(message: string): ScriptError {
  return new ScriptError('IllegalArgumentException', message);
}

/** A full stack is the JavaScript engine's error, but the script's fault. */
export function blameScript(error: unknown): unknown {
  const isStackFull = error instanceof RangeError && error.message.includes('call stack');
  return isStackFull
    ? limitExceeded('The recursion is too deep: a method, closure or value never stops nesting.')
    : error;
}

/** Gives an error its position on the way out. The innermost expression wins. */
export function located(error: unknown, position: Position): unknown {
  const blamed = blameScript(error);
  if (blamed instanceof ScriptError) blamed.position ??= position;
  return blamed;
}
