/** Calls, properties and `new`. */
import { FatalScriptError, located, ScriptError, unsupported } from '../errors.ts';
import { CLASSES } from '../gdk/classes.ts';
import { CallSite, describeCall, PropertySite } from '../gdk/dispatch.ts';
import type { Argument, Expression, ExpressionOf } from '../syntax/ast.ts';
import { GroovyClass } from '../values/classes.ts';
import { Closure } from '../values/closure.ts';
import { appendAll, display, iterate, toList, type Value } from '../values/value.ts';
import type { Context } from './context.ts';
import type { Evaluate, Frame } from './frame.ts';
import { callBestMethod } from './functions.ts';
import { compileDeclaredRead, compileRead, undeclaredValue } from './variables.ts';

const QUALIFIED_CLASS =
  /^(?:javax?|groovy|net\.pricefx|com\.googlecode)(?:\.[a-z]\w*)+\.([A-Z]\w*)$/;
const LONGEST_PACKAGE = 10;

export function compileArguments(nodes: Argument[], context: Context): (frame: Frame) => Value[] {
  const parts = nodes.map((node) => ({
    isSpread: node.kind === 'spread',
    evaluate: context.expression(node.kind === 'spread' ? node.value : node),
  }));
  const [first, second] = parts.map(({ evaluate }) => evaluate);
  // The usual short lists are built at their final size.
  if (parts.length <= 2 && !parts.some(({ isSpread }) => isSpread)) {
    if (!first) return () => [];
    return second ? (frame) => [first(frame), second(frame)] : (frame) => [first(frame)];
  }
  return (frame) => {
    const values: Value[] = [];
    for (const { isSpread, evaluate } of parts) {
      if (isSpread) appendAll(values, iterate(evaluate(frame)));
      else values.push(evaluate(frame));
    }
    return values;
  };
}

/** One site for a name that is written out, and a new one each time for a computed name. */
export function compileSite<Site>(
  name: Expression,
  context: Context,
  SiteClass: new (name: string) => Site,
): (frame: Frame) => Site {
  if (name.kind === 'literal') {
    const site = new SiteClass(display(name.value));
    return () => site;
  }
  const evaluate = context.expression(name);
  return (frame) => new SiteClass(display(evaluate(frame)));
}

/** The simple name of a class that is written with its package, or else null. */
function qualifiedClassName(node: Expression): string | null {
  const path: string[] = [];
  let current = node;
  while (current.kind === 'property' && current.name.kind === 'literal') {
    if (path.unshift(display(current.name.value)) > LONGEST_PACKAGE) return null;
    current = current.target;
  }
  if (current.kind !== 'variable') return null;
  return QUALIFIED_CLASS.exec([current.name, ...path].join('.'))?.[1] ?? null;
}

function spreadOver(receiver: Value, reach: (item: Value) => Value): Value {
  if (receiver === null) return null;
  return toList(receiver).map((item) => (item === null ? null : reach(item)));
}

export function compileProperty(node: ExpressionOf<'property'>, context: Context): Evaluate {
  const { navigation, at } = node;
  const className = qualifiedClassName(node);
  if (className) return compileRead(className, at, context);

  const target = context.expression(node.target);
  const siteOf = compileSite(node.name, context, PropertySite);
  return (frame) => {
    const receiver = target(frame);
    if (receiver === null && navigation !== '.') return null;
    try {
      const site = siteOf(frame);
      return navigation === '*.' ? spreadOver(receiver, site.get.bind(site)) : site.get(receiver);
    } catch (error) {
      throw located(error, at);
    }
  };
}

function callOnEach(receiver: Value, site: CallSite, args: Value[]): Value {
  return spreadOver(receiver, (item) => site.call(item, args));
}

export function compileMethodCall(node: ExpressionOf<'methodCall'>, context: Context): Evaluate {
  const { navigation, at } = node;
  const target = context.expression(node.target);
  const siteOf = compileSite(node.name, context, CallSite);
  const argumentsOf = compileArguments(node.args, context);
  return (frame) => {
    const receiver = target(frame);
    if (receiver === null && navigation !== '.') return null;
    try {
      const site = siteOf(frame);
      const args = argumentsOf(frame);
      return navigation === '*.' ? callOnEach(receiver, site, args) : site.call(receiver, args);
    } catch (error) {
      throw located(error, at);
    }
  };
}

/** A bare name calls a variable's closure, the script's own method or the host's function. */
function compileCallee(name: string, context: Context): (frame: Frame, args: Value[]) => Value {
  const methods = context.unit.methods.get(name);
  const variable = compileDeclaredRead(name, context);
  const hostSite = new CallSite(name);

  return (frame, args) => {
    const { execution } = frame;
    const declared = variable?.(frame);
    if (declared instanceof Closure) return declared.call(args);

    const result = methods && callBestMethod(methods, execution, args);
    if (result !== undefined) return result;
    if (methods) {
      const message = `No method of this element fits the call ${describeCall(name, args)}.`;
      throw new ScriptError('MissingMethodException', message);
    }

    const { functions } = execution.environment;
    const hostResult = functions ? hostSite.tryCall(functions, args) : undefined;
    if (hostResult !== undefined) return hostResult;
    const undeclared = undeclaredValue(execution, name);
    if (undeclared instanceof Closure) return undeclared.call(args);
    const message = `The function ${describeCall(name, args)} is not supported.`;
    throw new FatalScriptError('MissingMethodException', message);
  };
}

export function compileCall(node: ExpressionOf<'call'>, context: Context): Evaluate {
  const call = compileCallee(node.name, context);
  const argumentsOf = compileArguments(node.args, context);
  return (frame) => {
    try {
      return call(frame, argumentsOf(frame));
    } catch (error) {
      throw located(error, node.at);
    }
  };
}

export function compileNew({ type, args, at }: ExpressionOf<'new'>, context: Context): Evaluate {
  const site = new CallSite('new');
  const argumentsOf = compileArguments(args, context);
  return (frame) => {
    try {
      const found = CLASSES.get(type.name) ?? frame.execution.environment.variable(type.name);
      const values = argumentsOf(frame);
      const created = found instanceof GroovyClass ? site.tryCall(found, values) : undefined;
      if (created === undefined) throw unsupported(`new ${describeCall(type.name, values)}`);
      return created;
    } catch (error) {
      throw located(error, at);
    }
  };
}
