/** Calls, properties and method pointers. */
import { FatalScriptError, located, ScriptError, type Position } from '../errors.ts';
import { CLASSES, scriptFunctions } from '../gdk/classes.ts';
import { CallSite, describeCall, PropertySite } from '../gdk/dispatch.ts';
import type { Argument, Expression, ExpressionOf } from '../syntax/ast.ts';
import { GroovyClass } from '../values/classes.ts';
import { Closure } from '../values/closure.ts';
import { appendAll, display, iterate, toList, type Value } from '../values/value.ts';
import type { Context } from './context.ts';
import type { Evaluate, Frame } from './frame.ts';
import { callBestMethod } from './functions.ts';
import {
  compileDeclaredRead,
  compileRead,
  hostValue,
  isFree,
  undeclaredValue,
} from './variables.ts';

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
export class Sites<Site> {
  private readonly fixed: Site | null = null;
  private readonly create: (frame: Frame) => Site;

  constructor(name: Expression, context: Context, SiteClass: new (name: string) => Site) {
    if (name.kind === 'literal') this.fixed = new SiteClass(display(name.value));
    const evaluate = context.expression(name);
    this.create = (frame) => new SiteClass(display(evaluate(frame)));
  }

  at(frame: Frame): Site {
    return this.fixed ?? this.create(frame);
  }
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

/** The value of a constant such as `RoundingMode.UP`. Undefined for any other property. */
function constantOf(
  { target, name }: ExpressionOf<'property'>,
  context: Context,
): Value | undefined {
  if (target.kind !== 'variable' || name.kind !== 'literal') return undefined;
  if (compileDeclaredRead(target.name, context)) return undefined;
  return context.unit.imports.declaredClass(target.name)?.property(display(name.value));
}

/** The `out` of `out.Cost`. Null for any other kind of target. */
function freeNameOf(target: Expression, context: Context): string | null {
  return target.kind === 'variable' && isFree(target.name, context) ? target.name : null;
}

/** The usual `a.b`, which has nothing to decide. */
function plainProperty(
  target: Evaluate,
  freeName: string | null,
  site: PropertySite,
  at: Position,
): Evaluate {
  return (frame) => {
    const receiver = hostValue(frame, freeName) ?? target(frame);
    try {
      return site.get(receiver);
    } catch (error) {
      throw located(error, at);
    }
  };
}

export function compileProperty(node: ExpressionOf<'property'>, context: Context): Evaluate {
  const { navigation, at } = node;
  const className = qualifiedClassName(node);
  const knownClass = className && CLASSES.get(className);
  if (knownClass) return () => knownClass;
  if (className) return compileRead(className, at, context);

  const target = context.expression(node.target);
  const constant = constantOf(node, context);
  if (constant !== undefined) return () => constant;
  if (navigation === '.' && node.name.kind === 'literal') {
    return plainProperty(
      target,
      freeNameOf(node.target, context),
      new PropertySite(display(node.name.value)),
      at,
    );
  }
  const sites = new Sites(node.name, context, PropertySite);
  return (frame) => {
    const receiver = target(frame);
    if (receiver === null && navigation !== '.') return null;
    try {
      const site = sites.at(frame);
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
  const sites = new Sites(node.name, context, CallSite);
  const argumentsOf = compileArguments(node.args, context);
  const freeName = freeNameOf(node.target, context);
  return (frame) => {
    const receiver = hostValue(frame, freeName) ?? target(frame);
    if (receiver === null && navigation !== '.') return null;
    try {
      const site = sites.at(frame);
      const args = argumentsOf(frame);
      return navigation === '*.' ? callOnEach(receiver, site, args) : site.call(receiver, args);
    } catch (error) {
      throw located(error, at);
    }
  };
}

/** On a class, a pointer to a method of its instances takes the instance as its first argument. */
export function compileMethodPointer(
  node: ExpressionOf<'methodPointer'>,
  context: Context,
): Evaluate {
  const target = context.expression(node.target);
  const sites = new Sites(node.name, context, CallSite);
  return (frame) => {
    const receiver = target(frame);
    const site = sites.at(frame);
    return new Closure(1, (args) => {
      if (!(receiver instanceof GroovyClass)) return site.call(receiver, args);
      const result = site.tryCall(receiver, args);
      const [instance = receiver, ...others] = args;
      return result === undefined ? site.call(instance, others) : result;
    });
  };
}

function firstAnswer(
  site: CallSite,
  receivers: readonly Value[],
  args: Value[],
): Value | undefined {
  for (const receiver of receivers) {
    const result = site.tryCall(receiver, args);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** A bare name calls a variable's closure, a delegate, the script's own method or the host. */
function compileCallee(name: string, context: Context): (frame: Frame, args: Value[]) => Value {
  const { imports } = context.unit;
  const methods = context.unit.methods.get(name);
  const variable = compileDeclaredRead(name, context);
  const site = new CallSite(name);

  return (frame, args) => {
    const { execution, delegates } = frame;
    const declared = variable?.(frame);
    if (declared instanceof Closure) return declared.call(args);
    const delegated = delegates ? firstAnswer(site, delegates, args) : undefined;
    if (delegated !== undefined) return delegated;

    const result = methods && callBestMethod(methods, execution, args);
    if (result !== undefined) return result;
    if (methods) {
      const message = `No method of this element fits the call ${describeCall(name, args)}.`;
      throw new ScriptError('MissingMethodException', message);
    }

    const { environment } = execution;
    const provided = firstAnswer(
      site,
      [environment.functions ?? scriptFunctions, scriptFunctions],
      args,
    );
    if (provided !== undefined) return provided;
    const imported = imports.reachMember(name, environment, (owner, member) =>
      new CallSite(member).tryCall(owner, args),
    );
    if (imported !== undefined) return imported;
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
