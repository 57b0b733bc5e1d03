/** Closures and the methods that a script defines. */
import { located, ScriptError } from '../errors.ts';
import { describeCall } from '../gdk/dispatch.ts';
import { Fit, type GroovyType } from '../operations/types.ts';
import type { ExpressionOf, Parameter, StatementOf } from '../syntax/ast.ts';
import { Closure } from '../values/closure.ts';
import { isList } from '../values/collections.ts';
import type { Value } from '../values/value.ts';
import { Context, resultOf, type ScriptMethod, type Unit } from './context.ts';
import { cellAt, newFrame, type Evaluate, type Execution, type Frame } from './frame.ts';
import { Scope } from './scope.ts';

interface CompiledParameter {
  slot: number;
  type: GroovyType | null;
  defaultValue: Evaluate | null;
}

/** Matches arguments to parameters. */
class Signature {
  private readonly parameters: CompiledParameter[];
  private readonly requiredCount: number;
  private readonly isVariadic: boolean;
  private readonly isUntyped: boolean;

  constructor(parameters: Parameter[], context: Context) {
    this.parameters = parameters.map((parameter) => ({
      defaultValue: parameter.defaultValue && context.expression(parameter.defaultValue),
      ...context.declare(parameter),
    }));
    this.requiredCount = parameters.filter(({ defaultValue }) => !defaultValue).length;
    this.isVariadic = parameters.at(-1)?.type?.isArray ?? false;
    this.isUntyped = parameters.every(({ type }) => type === null);
  }

  fit(args: Value[]): number {
    if (this.isUntyped && args.length === this.parameters.length) {
      return args.length * Fit.unchecked;
    }
    const arranged = this.arrange(args);
    if (!arranged) return Fit.none;
    return this.parameters.reduce((total, { type }, index) => {
      const value = arranged[index];
      return total + (type && value !== undefined ? type.fit(value) : Fit.unchecked);
    }, 0);
  }

  /** The arguments must fit. */
  bind(frame: Frame, args: Value[]): void {
    const arranged = this.arrange(args) ?? [];
    let index = 0;
    for (const { slot, type, defaultValue } of this.parameters) {
      const given = arranged[index++];
      const value = given === undefined ? (defaultValue?.(frame) ?? null) : given;
      frame.cells[slot] = { value: type ? type.cast(value) : value };
    }
  }

  /** One entry for each parameter, undefined where its default applies. Null for a wrong count. */
  private arrange(given: Value[]): (Value | undefined)[] | null {
    const args = this.isVariadic ? this.gatherRest(given) : given;
    if (args.length === this.parameters.length) return args;
    if (args.length > this.parameters.length) return null;
    // A lone parameter may be left out, and is then null.
    if (args.length < this.requiredCount) return this.parameters.length === 1 ? [null] : null;

    const remaining = args.toReversed();
    let spareCount = args.length - this.requiredCount;
    return this.parameters.map(({ defaultValue }) =>
      !defaultValue || spareCount-- > 0 ? remaining.pop() : undefined,
    );
  }

  private gatherRest(args: Value[]): Value[] {
    const restIndex = this.parameters.length - 1;
    const isGathered = args.length === this.parameters.length && isList(args[restIndex]);
    if (isGathered || args.length < restIndex) return args;
    return [...args.slice(0, restIndex), args.slice(restIndex)];
  }
}

export function compileClosure(node: ExpressionOf<'closure'>, outer: Context): Evaluate {
  const context = new Context(outer.unit, new Scope(outer.scope));
  const parameters = node.parameters ?? [
    { name: 'it', type: null, defaultValue: null, at: node.at },
  ];
  const signature = new Signature(parameters, context);
  const body = context.body(node.body);
  const { captures, slotCount } = context.scope;

  /** A single list is taken apart when the closure has several parameters. */
  function fitted(args: Value[]): Value[] {
    if (signature.fit(args) !== Fit.none) return args;
    const [first] = args;
    if (args.length === 1 && isList(first) && signature.fit(first) !== Fit.none) return first;
    const message = `The closure's parameters do not fit ${describeCall('the arguments ', args)}.`;
    throw new ScriptError('MissingMethodException', message, node.at);
  }

  return ({ execution, cells, delegates }) => {
    const shared = captures.map(({ outerSlot, slot }) => ({
      slot,
      cell: cellAt(cells, outerSlot),
    }));
    return new Closure(parameters.length, (args, delegate) => {
      const inSight = delegate === undefined ? delegates : [delegate, ...(delegates ?? [])];
      const frame = newFrame(execution, slotCount, inSight);
      for (const { slot, cell } of shared) frame.cells[slot] = cell;
      signature.bind(frame, fitted(args));
      return body(frame);
    });
  };
}

export function compileMethod(node: StatementOf<'method'>, unit: Unit): ScriptMethod {
  const context = new Context(unit);
  const signature = new Signature(node.parameters, context);
  const isVoid = node.returnType?.name === 'void';
  const returnType = node.returnType && context.typeOf(node.returnType);
  const body = isVoid ? resultOf(context.block(node.body)) : context.body(node.body);
  const types = node.parameters.map(({ type }) => type?.name ?? 'Object');
  return {
    signature: `${node.name}(${types.join(', ')})`,
    fit: (args) => signature.fit(args),
    invoke(execution, args) {
      const frame = newFrame(execution, context.scope.slotCount);
      signature.bind(frame, args);
      const result = body(frame);
      try {
        return returnType ? returnType.cast(result) : result;
      } catch (error) {
        throw located(error, node.at);
      }
    },
  };
}

/** Undefined when no overload fits. */
export function callBestMethod(
  overloads: readonly ScriptMethod[],
  execution: Execution,
  args: Value[],
): Value | undefined {
  let best: ScriptMethod | undefined;
  let bestFit: number = Fit.none;
  for (const method of overloads) {
    const fit = method.fit(args);
    if (fit >= bestFit) continue;
    best = method;
    bestFit = fit;
  }
  return best?.invoke(execution, args);
}
