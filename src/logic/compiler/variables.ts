/** A name is a local variable, a field, a class, or else something that the host provides. */
import { FatalScriptError, located, type Position } from '../errors.ts';
import { CLASSES } from '../gdk/classes.ts';
import { accessorName } from '../gdk/dispatch.ts';
import type { GroovyType } from '../operations/types.ts';
import type { Declared } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import type { Context } from './context.ts';
import { cellAt, type Evaluate, type Execution, type Frame } from './frame.ts';
import { callBestMethod } from './functions.ts';

/** Stores a value, and returns it as the variable's type made it. */
export type Assign = (frame: Frame, value: Value) => Value;

export function undeclaredValue(execution: Execution, name: string): Value | undefined {
  const assigned = execution.undeclared?.get(name);
  return assigned === undefined ? execution.environment.variable(name) : assigned;
}

/** Null when the script declares no such variable. */
export function compileDeclaredRead(name: string, context: Context): Evaluate | null {
  const local = context.scope.resolve(name);
  if (local) {
    const { slot } = local;
    return (frame) => frame.cells[slot]?.value ?? null;
  }
  const field = context.unit.fields.resolve(name);
  return field && ((frame) => frame.execution.fields[field.slot]?.value ?? null);
}

export function compileRead(name: string, at: Position, context: Context): Evaluate {
  const declared = compileDeclaredRead(name, context);
  if (declared) return declared;
  const knownClass = CLASSES.get(name);
  if (knownClass) return () => knownClass;

  const { methods } = context.unit;
  return ({ execution }) => {
    const value = undeclaredValue(execution, name);
    if (value !== undefined) return value;
    for (const prefix of ['get', 'is'] as const) {
      const result = callBestMethod(methods.get(accessorName(prefix, name)) ?? [], execution, []);
      if (result !== undefined) return result;
    }
    const message = `${name} is not a variable, an earlier element or a supported class.`;
    throw new FatalScriptError('MissingPropertyException', message, at);
  };
}

function casting(type: GroovyType | null, at: Position, assign: Assign): Assign {
  if (!type) return assign;
  return (frame, value) => {
    try {
      return assign(frame, type.cast(value));
    } catch (error) {
      throw located(error, at);
    }
  };
}

export function compileWrite(name: string, at: Position, context: Context): Assign {
  const local = context.scope.resolve(name);
  if (local) {
    const { slot, type } = local;
    return casting(type, at, (frame, value) => (cellAt(frame.cells, slot).value = value));
  }
  const field = context.unit.fields.resolve(name);
  if (field) {
    const { slot, type } = field;
    return casting(
      type,
      at,
      (frame, value) => (cellAt(frame.execution.fields, slot).value = value),
    );
  }
  return ({ execution }, value) => {
    execution.undeclared ??= new Map();
    execution.undeclared.set(name, value);
    return value;
  };
}

/** Each time it runs it makes a new cell, so closures made in a loop do not share the variable. */
export function compileDeclaration(declared: Declared, context: Context): Assign {
  const { slot, type } = context.scope.declare(declared);
  return casting(type, declared.at, (frame, value) => {
    frame.cells[slot] = { value };
    return value;
  });
}
