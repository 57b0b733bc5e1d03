/** A name is a local variable, a field, a class, or else something that the host provides. */
import { FatalScriptError, located, type Position } from '../errors.ts';
import { accessorName, PropertySite } from '../gdk/dispatch.ts';
import type { GroovyType } from '../operations/types.ts';
import type { Declared } from '../syntax/ast.ts';
import { GroovyMap } from '../values/collections.ts';
import type { Value } from '../values/value.ts';
import type { Context, Unit } from './context.ts';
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

/** What a name can still be when the host has nothing by it. */
function lastResort(name: string, unit: Unit, execution: Execution): Value | undefined {
  const { environment } = execution;
  for (const prefix of ['get', 'is'] as const) {
    const result = callBestMethod(
      unit.methods.get(accessorName(prefix, name)) ?? [],
      execution,
      [],
    );
    if (result !== undefined) return result;
  }
  return (
    unit.imports.findClass(name, environment) ??
    unit.imports.reachMember(name, environment, (owner, member) => owner.property(member))
  );
}

/** A map as delegate answers for the keys that it has, and with null for what nothing else knows. */
function delegatedValue(site: PropertySite, delegates: readonly Value[]): Value | undefined {
  if (site.name === 'delegate') return delegates[0];
  for (const delegate of delegates) {
    const value =
      delegate instanceof GroovyMap ? delegate.lookup(site.name) : site.tryGet(delegate);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Whether only the host, an assignment or a delegate can give the name a value. */
export function isFree(name: string, context: Context): boolean {
  return !compileDeclaredRead(name, context) && !context.unit.imports.declaredClass(name);
}

/** A short cut to what the host has by a free name. Undefined if the long way has to decide. */
export function hostValue({ execution, delegates }: Frame, name: string | null): Value | undefined {
  const isPlain = name !== null && delegates === null && execution.undeclared === null;
  return isPlain ? execution.environment.variable(name) : undefined;
}

export function compileRead(name: string, at: Position, context: Context): Evaluate {
  const declared = compileDeclaredRead(name, context);
  if (declared) return declared;
  const { unit } = context;
  const declaredClass = unit.imports.declaredClass(name);
  if (declaredClass) return () => declaredClass;

  const site = new PropertySite(name);
  return ({ execution, delegates }) => {
    const delegated = delegates ? delegatedValue(site, delegates) : undefined;
    if (delegated !== undefined) return delegated;
    const value = undeclaredValue(execution, site.name);
    if (value !== undefined) return value;
    const found = lastResort(name, unit, execution);
    if (found !== undefined) return found;
    if (delegates?.some((delegate) => delegate instanceof GroovyMap)) return null;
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
  const site = new PropertySite(name);
  return ({ execution, delegates }, value) => {
    if (delegates?.some((delegate) => site.trySet(delegate, value))) return value;
    execution.undeclared ??= new Map();
    execution.undeclared.set(name, value);
    return value;
  };
}

/** Each time it runs it makes a new cell, so closures made in a loop do not share the variable. */
export function compileDeclaration(declared: Declared, context: Context): Assign {
  const { slot, type } = context.declare(declared);
  return casting(type, declared.at, (frame, value) => {
    frame.cells[slot] = { value };
    return value;
  });
}
