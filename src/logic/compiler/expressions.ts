import { illegalArgument, located, unsupported, type Position } from '../errors.ts';
import { getAt } from '../gdk/dispatch.ts';
import type { Expression, ExpressionOf, MapMember } from '../syntax/ast.ts';
import { GroovyMap } from '../values/collections.ts';
import { display, GString, isTruthy, joinText, typeNameOf } from '../values/value.ts';
import { compileAssignment, compileIncrement, compileMultipleAssignment } from './assignments.ts';
import {
  compileArguments,
  compileCall,
  compileMethodCall,
  compileMethodPointer,
  compileProperty,
} from './calls.ts';
import type { Context } from './context.ts';
import { compileNew, compileNewArray } from './creation.ts';
import type { Evaluate, Frame } from './frame.ts';
import { compileClosure } from './functions.ts';
import { ScriptObject } from './instance.ts';
import { combining, compileBinary, compileTyped, compileUnary } from './operators.ts';
import { compileRead } from './variables.ts';

function locating(at: Position, evaluate: Evaluate): Evaluate {
  return (frame) => {
    try {
      return evaluate(frame);
    } catch (error) {
      throw located(error, at);
    }
  };
}

function compileTemplate(node: ExpressionOf<'template'>, context: Context): Evaluate {
  const parts = node.parts.map((part) => {
    if (part.kind === 'closure') throw unsupported('A closure inside a string', part.at);
    return context.expression(part);
  });
  return (frame) => new GString(joinText(parts, '', (part) => display(part(frame))));
}

function compileMapMember(
  member: MapMember,
  context: Context,
): (frame: Frame, map: GroovyMap) => void {
  const value = context.expression(member.value);
  if (member.kind === 'entry') {
    const key = context.expression(member.key);
    return (frame, map) => map.set(key(frame), value(frame));
  }
  return (frame, map) => {
    const spread = value(frame);
    if (spread instanceof GroovyMap) map.setAll(spread.entries());
    else throw illegalArgument(`*: needs a map, not ${typeNameOf(spread)}.`);
  };
}

function compileMap(node: ExpressionOf<'map'>, context: Context): Evaluate {
  const members = node.members.map((member) => compileMapMember(member, context));
  return (frame) => {
    const map = new GroovyMap();
    for (const addTo of members) addTo(frame, map);
    return map;
  };
}

function compileIndex(node: ExpressionOf<'index'>, context: Context): Evaluate {
  const target = context.expression(node.target);
  const index = context.expression(node.index);
  if (!node.isSafe) return combining(getAt, target, index, node.at);
  return locating(node.at, (frame) => {
    const receiver = target(frame);
    return receiver === null ? null : getAt(receiver, index(frame));
  });
}

function compileTernary(node: ExpressionOf<'ternary'>, context: Context): Evaluate {
  const condition = context.expression(node.condition);
  const whenTrue = context.expression(node.whenTrue);
  const whenFalse = context.expression(node.whenFalse);
  return (frame) => (isTruthy(condition(frame)) ? whenTrue(frame) : whenFalse(frame));
}

export function compileExpression(node: Expression, context: Context): Evaluate {
  switch (node.kind) {
    case 'literal': {
      const { value } = node;
      return () => value;
    }
    case 'template':
      return locating(node.at, compileTemplate(node, context));
    case 'list':
      return locating(node.at, compileArguments(node.members, context));
    case 'map':
      return locating(node.at, compileMap(node, context));
    case 'closure':
      return compileClosure(node, context);
    case 'variable':
      return compileRead(node.name, node.at, context);
    case 'property':
      return compileProperty(node, context);
    case 'index':
      return compileIndex(node, context);
    case 'this':
      return ({ execution }) => new ScriptObject(context.unit, execution);
    case 'methodPointer':
      return compileMethodPointer(node, context);
    case 'newArray':
      return locating(node.at, compileNewArray(node, context));
    case 'multipleAssign':
      return locating(node.at, compileMultipleAssignment(node, context));
    case 'call':
      return compileCall(node, context);
    case 'methodCall':
      return compileMethodCall(node, context);
    case 'new':
      return compileNew(node, context);
    case 'unary':
      return compileUnary(node, context);
    case 'binary':
      return compileBinary(node, context);
    case 'typed':
      return compileTyped(node, context);
    case 'ternary':
      return compileTernary(node, context);
    case 'assign':
      return compileAssignment(node, context);
    case 'increment':
      return compileIncrement(node, context);
  }
}
