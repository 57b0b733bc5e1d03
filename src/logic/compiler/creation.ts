/** `new`, of objects and of arrays. */
import { illegalArgument, located, unsupported } from '../errors.ts';
import { CallSite, describeCall } from '../gdk/dispatch.ts';
import { checkCollectionSize } from '../limits.ts';
import type { ExpressionOf } from '../syntax/ast.ts';
import { isWhole, toInteger } from '../values/numbers.ts';
import { display, type Value } from '../values/value.ts';
import { compileArguments } from './calls.ts';
import type { Context } from './context.ts';
import type { Evaluate } from './frame.ts';

export function compileNew({ type, args, at }: ExpressionOf<'new'>, context: Context): Evaluate {
  const site = new CallSite('new');
  const argumentsOf = compileArguments(args, context);
  return (frame) => {
    try {
      const found = context.unit.imports.findClass(type.name, frame.execution.environment);
      const values = argumentsOf(frame);
      const created = found && site.tryCall(found, values);
      if (created === undefined) throw unsupported(`new ${describeCall(type.name, values)}`);
      return created;
    } catch (error) {
      throw located(error, at);
    }
  };
}

function filledArray([size, ...innerSizes]: Value[], item: Value): Value {
  if (size === undefined) return item;
  if (!isWhole(size) || toInteger(size) < 0) {
    throw illegalArgument(`${display(size)} is not a size for an array.`);
  }
  const length = toInteger(size);
  checkCollectionSize(length);
  return Array.from({ length }, () => filledArray(innerSizes, item));
}

export function compileNewArray(node: ExpressionOf<'newArray'>, context: Context): Evaluate {
  const sizesOf = compileArguments(node.sizes, context);
  const { initialValue } = context.typeOf(node.type);
  return (frame) => filledArray(sizesOf(frame), initialValue);
}
