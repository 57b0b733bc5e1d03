import { located, syntaxError, unsupported } from '../errors.ts';
import { getAt, PropertySite, putAt } from '../gdk/dispatch.ts';
import type { Expression, ExpressionOf } from '../syntax/ast.ts';
import { plain, type Value } from '../values/value.ts';
import { compileSite } from './calls.ts';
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
    return (frame) => indexPlace(target(frame), index(frame));
  }
  if (node.kind !== 'property' || node.navigation === '*.') {
    throw syntaxError('Only a variable, a property or a subscript can be assigned to.', node.at);
  }
  const target = context.expression(node.target);
  const siteOf = compileSite(node.name, context, PropertySite);
  return (frame) => {
    const receiver = target(frame);
    const isSkipped = receiver === null && node.navigation === '?.';
    return isSkipped ? NOWHERE : propertyPlace(receiver, siteOf(frame));
  };
}

export function compileAssignment(node: ExpressionOf<'assign'>, context: Context): Evaluate {
  const placeOf = compilePlace(node.target, context);
  const evaluate = context.expression(node.value);
  const operation = node.operator === null ? null : binaryOperation(node.operator, node.at);
  return (frame) => {
    try {
      const place = placeOf(frame);
      const value = operation ? operation(place.read(frame), evaluate(frame)) : evaluate(frame);
      return place.write(frame, value);
    } catch (error) {
      throw located(error, node.at);
    }
  };
}

export function compileIncrement(node: ExpressionOf<'increment'>, context: Context): Evaluate {
  const placeOf = compilePlace(node.target, context);
  const operation = binaryOperation(node.operator, node.at);
  return (frame) => {
    try {
      const place = placeOf(frame);
      const before = place.read(frame);
      if (typeof plain(before) === 'string') throw unsupported('Counting a string up or down');
      const after = place.write(frame, operation(before, 1));
      return node.isPrefix ? after : before;
    } catch (error) {
      throw located(error, node.at);
    }
  };
}
