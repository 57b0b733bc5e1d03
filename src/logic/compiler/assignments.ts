import { located, syntaxError } from '../errors.ts';
import { CallSite, getAt, PropertySite, putAt } from '../gdk/dispatch.ts';
import type { Expression, ExpressionOf } from '../syntax/ast.ts';
import { isTruthy, iterate, type Value } from '../values/value.ts';
import { Sites } from './calls.ts';
import type { Context } from './context.ts';
import type { Evaluate, Frame } from './frame.ts';
import { binaryOperation } from './operators.ts';
import { compileRead, compileWrite } from './variables.ts';

/** Something that can be assigned to. Its receiver and subscript have been evaluated, once. */
interface Place {
  read: (frame: Frame) => Value;
  write: (frame: Frame, value: Value) => Value;
}

const NOWHERE: Place = { read: () => null, write: (_, value) => value };

function propertyPlace(receiver: Value, site: PropertySite): Place {
  return {
    read: () => site.get(receiver),
    write(_, value) {
      site.set(receiver, value);
      return value;
    },
  };
}

function spreadPlace(receiver: Value, site: PropertySite): Place {
  return {
    read: () => site.get(receiver),
    write(_, value) {
      for (const item of iterate(receiver)) if (item !== null) site.set(item, value);
      return value;
    },
  };
}

function indexPlace(receiver: Value, index: Value): Place {
  return {
    read: () => getAt(receiver, index),
    write(_, value) {
      putAt(receiver, index, value);
      return value;
    },
  };
}

function compilePlace(node: Expression, context: Context): (frame: Frame) => Place {
  if (node.kind === 'variable') {
    const place = {
      read: compileRead(node.name, node.at, context),
      write: compileWrite(node.name, node.at, context),
    };
    return () => place;
  }
  if (node.kind === 'index') {
    const target = context.expression(node.target);
    const index = context.expression(node.index);
    return (frame) => {
      const receiver = target(frame);
      return receiver === null && node.isSafe ? NOWHERE : indexPlace(receiver, index(frame));
    };
  }
  if (node.kind !== 'property') {
    throw syntaxError('Only a variable, a property or a subscript can be assigned to.', node.at);
  }
  const target = context.expression(node.target);
  const sites = new Sites(node.name, context, PropertySite);
  return (frame) => {
    const receiver = target(frame);
    if (receiver === null && node.navigation !== '.') return NOWHERE;
    return (node.navigation === '*.' ? spreadPlace : propertyPlace)(receiver, sites.at(frame));
  };
}

export function compileAssignment(node: ExpressionOf<'assign'>, context: Context): Evaluate {
  const placeOf = compilePlace(node.target, context);
  const evaluate = context.expression(node.value);
  const isElvis = node.operator === '?';
  const operation =
    node.operator === null || isElvis ? null : binaryOperation(node.operator, node.at);
  return (frame) => {
    try {
      const place = placeOf(frame);
      const present = isElvis ? place.read(frame) : null;
      if (isElvis && isTruthy(present)) return present;
      const value = operation ? operation(place.read(frame), evaluate(frame)) : evaluate(frame);
      return place.write(frame, value);
    } catch (error) {
      throw located(error, node.at);
    }
  };
}

export function compileMultipleAssignment(
  node: ExpressionOf<'multipleAssign'>,
  context: Context,
): Evaluate {
  const places = node.targets.map((target) => compilePlace(target, context));
  const evaluate = context.expression(node.value);
  return (frame) => {
    const source = evaluate(frame);
    places.forEach((placeOf, index) => placeOf(frame).write(frame, getAt(source, index)));
    return source;
  };
}

export function compileIncrement(node: ExpressionOf<'increment'>, context: Context): Evaluate {
  const placeOf = compilePlace(node.target, context);
  const step = node.operator === '+' ? 1 : -1;
  const site = new CallSite(step > 0 ? 'next' : 'previous');
  return (frame) => {
    try {
      const place = placeOf(frame);
      const before = place.read(frame);
      const stepped = typeof before === 'number' ? (before + step) | 0 : site.call(before, []);
      const after = place.write(frame, stepped);
      return node.isPrefix ? after : before;
    } catch (error) {
      throw located(error, node.at);
    }
  };
}
