import { located, ScriptError, syntaxError } from '../errors.ts';
import { getAt } from '../gdk/dispatch.ts';
import type { Declarator, Statement, StatementOf } from '../syntax/ast.ts';
import { GroovyException } from '../values/exceptions.ts';
import { display, isTruthy, typeNameOf } from '../values/value.ts';
import type { Context } from './context.ts';
import { compileForIn, compileIf, compileLoop, compileSwitch, compileTry } from './control-flow.ts';
import { Flow, type Evaluate, type Execute } from './frame.ts';
import { compileDeclaration } from './variables.ts';

function returning(evaluate: Evaluate): Execute {
  return (frame) => {
    frame.result = evaluate(frame);
    return Flow.return;
  };
}

function evaluating(evaluate: Evaluate, isTail: boolean): Execute {
  if (isTail) return returning(evaluate);
  return (frame) => {
    evaluate(frame);
    return Flow.next;
  };
}

export function compileInitialValue({ value, type }: Declarator, context: Context): Evaluate {
  if (value) return context.expression(value);
  const initialValue = type && context.typeOf(type).initialValue;
  return () => initialValue;
}

function compileVariables(node: StatementOf<'declare'>, context: Context): Evaluate {
  if (node.isField) throw syntaxError('A @Field belongs at the top level of the code.', node.at);
  const steps = node.variables.map((variable): Evaluate => {
    const evaluate = compileInitialValue(variable, context);
    const declare = compileDeclaration(variable, context);
    return (frame) => declare(frame, evaluate(frame));
  });
  if (steps.length === 1 && steps[0]) return steps[0];
  return (frame) => steps.map((step) => step(frame)).at(-1) ?? null;
}

function compileDestructuring(node: StatementOf<'destructure'>, context: Context): Evaluate {
  const evaluate = context.expression(node.value);
  const declarations = node.variables.map((variable) => compileDeclaration(variable, context));
  return (frame) => {
    const source = evaluate(frame);
    try {
      declarations.forEach((declare, index) => declare(frame, getAt(source, index)));
    } catch (error) {
      throw located(error, node.at);
    }
    return source;
  };
}

function compileThrow({ value, at }: StatementOf<'throw'>, context: Context): Execute {
  const evaluate = context.expression(value);
  return (frame) => {
    const thrown = evaluate(frame);
    if (thrown instanceof GroovyException) throw located(thrown.error, at);
    const message = `Only an exception can be thrown, not ${typeNameOf(thrown)}.`;
    throw new ScriptError('GroovyCastException', message, at);
  };
}

function compileAssert(node: StatementOf<'assert'>, context: Context): Execute {
  const condition = context.expression(node.condition);
  const explanation = node.message && context.expression(node.message);
  return (frame) => {
    if (isTruthy(condition(frame))) return Flow.next;
    const ending = explanation ? `: ${display(explanation(frame))}` : '.';
    throw new ScriptError('AssertionError', `The assertion failed${ending}`, node.at);
  };
}

function compileJump(
  { kind, label, at }: StatementOf<'break' | 'continue'>,
  context: Context,
): Execute {
  if (!context.jumps.includes(kind)) {
    throw syntaxError(`${kind} only works in a loop. In a closure, use return.`, at);
  }
  if (label !== null && !context.jumps.includes(label)) {
    throw syntaxError(`No loop around this ${kind} has the label ${label}.`, at);
  }
  const flow = Flow[kind];
  return (frame) => {
    frame.label = label;
    return flow;
  };
}

export function compileStatement(node: Statement, context: Context, isTail: boolean): Execute {
  switch (node.kind) {
    case 'expression':
      return evaluating(context.expression(node.expression), isTail);
    case 'declare':
      return evaluating(compileVariables(node, context), isTail);
    case 'destructure':
      return evaluating(compileDestructuring(node, context), isTail);
    case 'return':
      return returning(node.value ? context.expression(node.value) : () => null);
    case 'if':
      return compileIf(node, context, isTail);
    case 'loop':
      return compileLoop(node, context);
    case 'forIn':
      return compileForIn(node, context);
    case 'switch':
      return compileSwitch(node, context, isTail);
    case 'try':
      return compileTry(node, context, isTail);
    case 'throw':
      return compileThrow(node, context);
    case 'assert':
      return compileAssert(node, context);
    case 'break':
    case 'continue':
      return compileJump(node, context);
    case 'method':
    case 'enum':
    case 'import':
      throw syntaxError(`This ${node.kind} belongs at the top level of the code.`, node.at);
  }
}
