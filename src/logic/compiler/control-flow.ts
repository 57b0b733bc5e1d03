/** Branches, loops and `try`. */
import { FatalScriptError, ScriptError } from '../errors.ts';
import { isCase } from '../gdk/cases.ts';
import type { Statement, StatementOf } from '../syntax/ast.ts';
import { GroovyException, isKindOf } from '../values/exceptions.ts';
import { isTruthy, iterate } from '../values/value.ts';
import type { Context } from './context.ts';
import { Flow, type Execute, type Frame } from './frame.ts';
import { compileDeclaration, compileWrite } from './variables.ts';

export function compileIf(node: StatementOf<'if'>, context: Context, isTail: boolean): Execute {
  const condition = context.expression(node.condition);
  const whenTrue = context.block(node.whenTrue, isTail);
  if (node.whenFalse.length === 0) {
    return (frame) => (isTruthy(condition(frame)) ? whenTrue(frame) : Flow.next);
  }
  const whenFalse = context.block(node.whenFalse, isTail);
  return (frame) => (isTruthy(condition(frame)) ? whenTrue(frame) : whenFalse(frame));
}

function compileLoopBody(
  { body, label }: StatementOf<'loop' | 'forIn'>,
  context: Context,
): Execute {
  return context.allowing('break', 'continue', ...(label ? [label] : [])).block(body);
}

/** How a loop ends after a round that ended with `flow`. Null if it goes on. */
function loopEnding(flow: Flow, frame: Frame, label: string | undefined): Flow | null {
  if (flow === Flow.next) return null;
  if (flow === Flow.return || (frame.label !== null && frame.label !== label)) return flow;
  frame.label = null;
  return flow === Flow.break ? Flow.next : null;
}

export function compileLoop(node: StatementOf<'loop'>, context: Context): Execute {
  return context.scope.inBlock((): Execute => {
    const setup = context.sequence(node.setup);
    const condition = node.condition ? context.expression(node.condition) : () => true;
    const updates = node.updates.map((update) => context.expression(update));
    const body = compileLoopBody(node, context);
    return (frame) => {
      setup(frame);
      for (let skips = node.skipsFirstTest; skips || isTruthy(condition(frame)); skips = false) {
        const ending = loopEnding(body(frame), frame, node.label);
        if (ending !== null) return ending;
        for (const update of updates) update(frame);
      }
      return Flow.next;
    };
  });
}

export function compileForIn(node: StatementOf<'forIn'>, context: Context): Execute {
  const source = context.expression(node.source);
  return context.scope.inBlock((): Execute => {
    const { name, at } = node.variable;
    const declare = compileDeclaration(node.variable, context);
    const assign = compileWrite(name, at, context);
    const body = compileLoopBody(node, context);
    return (frame) => {
      // As in Groovy, all the rounds share one variable.
      let store = declare;
      for (const item of iterate(source(frame))) {
        store(frame, item);
        store = assign;
        const ending = loopEnding(body(frame), frame, node.label);
        if (ending !== null) return ending;
      }
      return Flow.next;
    };
  });
}

/** In tail position a case gives the value before its `break`, and the last case its last value. */
function compileCaseBody(
  body: Statement[],
  context: Context,
  isTail: boolean,
  isLast: boolean,
): Execute {
  const last = body.at(-1);
  const endsInBreak = last?.kind === 'break' && last.label === null;
  if (!isTail || !endsInBreak) return context.block(body, isTail && isLast);
  const beforeBreak = context.block(body.slice(0, -1), true);
  return (frame) => {
    const flow = beforeBreak(frame);
    return flow === Flow.next ? Flow.break : flow;
  };
}

export function compileSwitch(
  node: StatementOf<'switch'>,
  context: Context,
  isTail: boolean,
): Execute {
  const subjectOf = context.expression(node.subject);
  const inner = context.allowing('break');
  const tests = node.cases.map(({ test }) => test && context.expression(test));
  const bodies = node.cases.map(({ body }, index) =>
    compileCaseBody(body, inner, isTail, index === node.cases.length - 1),
  );
  return (frame) => {
    const subject = subjectOf(frame);
    const matched = tests.findIndex((test) => test && isCase(test(frame), subject));
    const start = matched < 0 ? tests.indexOf(null) : matched;
    for (const body of start < 0 ? [] : bodies.slice(start)) {
      const flow = body(frame);
      if (flow === Flow.break && frame.label === null) break;
      if (flow !== Flow.next) return flow;
    }
    return Flow.next;
  };
}

function isCatchable(error: unknown): error is ScriptError {
  return error instanceof ScriptError && !(error instanceof FatalScriptError);
}

function compileCatches(node: StatementOf<'try'>, context: Context, isTail: boolean): Execute {
  const body = context.block(node.body, isTail);
  const handlers = node.catches.map((clause) =>
    context.scope.inBlock(() => ({
      classNames: clause.classNames,
      declare: compileDeclaration(clause.variable, context),
      body: context.block(clause.body, isTail),
    })),
  );
  return (frame) => {
    try {
      return body(frame);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      const handler = handlers.find(({ classNames }) =>
        classNames.some((name) => isKindOf(error.className, name)),
      );
      if (!handler) throw error;
      handler.declare(frame, new GroovyException(error));
      return handler.body(frame);
    }
  };
}

export function compileTry(node: StatementOf<'try'>, context: Context, isTail: boolean): Execute {
  const attempt = compileCatches(node, context, isTail);
  const cleanup = context.block(node.cleanup);
  return (frame) => {
    let flow: Flow;
    try {
      flow = attempt(frame);
    } catch (error) {
      // A `return` in `finally` drops the error, so a fatal one must not reach it.
      const cleanupFlow = isCatchable(error) ? cleanup(frame) : Flow.next;
      if (cleanupFlow === Flow.next) throw error;
      return cleanupFlow;
    }
    const { label } = frame;
    frame.label = null;
    const cleanupFlow = cleanup(frame);
    if (cleanupFlow !== Flow.next) return cleanupFlow;
    frame.label = label;
    return flow;
  };
}
