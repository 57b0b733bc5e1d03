/** Finds a value's methods and properties, in member tables and nowhere else. */
import { FatalScriptError, ScriptError } from '../errors.ts';
import { GroovyClass } from '../values/classes.ts';
import { Closure } from '../values/closure.ts';
import { GroovyMap, isCollection } from '../values/collections.ts';
import { isWhole, toInteger } from '../values/numbers.ts';
import { StringBuilder } from '../values/string-builder.ts';
import {
  GroovyObject,
  GString,
  plain,
  toList,
  typeNameOf,
  type MemberTable,
  type Overload,
  type Value,
} from '../values/value.ts';
import { CLASSES } from './classes.ts';
import { objects } from './objects.ts';
import { tableOf } from './tables.ts';

function asString(value: Value): Value {
  return value instanceof StringBuilder ? value.text : plain(value);
}

function nameOf(receiver: Value): string {
  return receiver instanceof GroovyClass ? receiver.name : typeNameOf(receiver);
}

function firstFit(overloads: readonly Overload[], self: Value, args: Value[]): Value | undefined {
  for (const overload of overloads) {
    const result = overload.invoke(self, args);
    if (result !== undefined) return result;
  }
  return undefined;
}

const knownOverloads = new WeakMap<MemberTable, Map<string, readonly Overload[]>>();

/** A table's own overloads, and then those that every value has. */
function overloadsIn(table: MemberTable, name: string): readonly Overload[] {
  const known = knownOverloads.get(table)?.get(name);
  if (known) return known;
  const own = table === objects ? [] : table.overloads(name);
  const overloads = [...own, ...objects.overloads(name)];
  // Keeping the misses too would let a script with computed names fill the memory.
  if (overloads.length > 0) {
    knownOverloads.set(
      table,
      (knownOverloads.get(table) ?? new Map<string, readonly Overload[]>()).set(name, overloads),
    );
  }
  return overloads;
}

export function describeCall(name: string, args: Value[]): string {
  return `${name}(${args.map(typeNameOf).join(', ')})`;
}

/** A call of one method name. It remembers what it found for the last type of receiver. */
export class CallSite {
  private readonly name: string;
  private table: MemberTable | null | undefined = undefined;
  private overloads: readonly Overload[] = [];

  constructor(name: string) {
    this.name = name;
  }

  /** Undefined when no method fits. */
  tryCall(receiver: Value, args: Value[]): Value | undefined {
    const table = tableOf(receiver);
    if (table !== this.table) {
      this.table = table;
      this.overloads = overloadsIn(table ?? objects, this.name);
    }
    const result = firstFit(this.overloads, receiver, args);
    if (result !== undefined) return result;
    // A GString or a builder serves as a String only where nothing takes it as it is.
    const hasText = receiver instanceof GString || args.some((arg) => asString(arg) !== arg);
    return hasText ? firstFit(this.overloads, plain(receiver), args.map(asString)) : undefined;
  }

  call(receiver: Value, args: Value[]): Value {
    const result = this.tryCall(receiver, args);
    if (result !== undefined) return result;
    const stored = receiver instanceof GroovyObject ? receiver.property(this.name) : null;
    if (stored instanceof Closure) return stored.call(args);
    throw this.failure(receiver, args);
  }

  /** Why the last `tryCall` found nothing. */
  failure(receiver: Value, args: Value[]): ScriptError {
    if (receiver === null) {
      return new ScriptError('NullPointerException', `Cannot call ${this.name}() on null.`);
    }
    const refusal = `${nameOf(receiver)}.${describeCall(this.name, args)} is not supported.`;
    if (this.overloads.length === 0) {
      return new FatalScriptError('MissingMethodException', `The method ${refusal}`);
    }
    const signatures = new Set(this.overloads.map(({ signature }) => signature));
    const message = `The call ${refusal} Use ${[...signatures].join(' or ')}.`;
    // A null argument comes from the data, and a logic may well be ready for that.
    const ErrorClass = args.includes(null) ? ScriptError : FatalScriptError;
    return new ErrorClass('MissingMethodException', message);
  }
}

export function accessorName(prefix: 'get' | 'is' | 'set', property: string): string {
  return prefix + property.charAt(0).toUpperCase() + property.slice(1);
}

function missingProperty(receiver: Value, name: string, verb: 'read' | 'set'): ScriptError {
  if (receiver === null) {
    return new ScriptError('NullPointerException', `Cannot ${verb} the property ${name} of null.`);
  }
  const subject = verb === 'read' ? 'The property' : 'Setting the property';
  const message = `${subject} ${nameOf(receiver)}.${name} is not supported.`;
  return new FatalScriptError('MissingPropertyException', message);
}

/** An access to one property name. */
export class PropertySite {
  readonly name: string;
  private getters: CallSite[] | null = null;

  constructor(name: string) {
    this.name = name;
  }

  /** Undefined when the value itself has no such property. */
  tryGet(receiver: Value): Value | undefined {
    const { name } = this;
    const stored = receiver instanceof GroovyObject ? receiver.property(name) : undefined;
    if (stored !== undefined || receiver === null) return stored;

    this.getters ??= [
      new CallSite(accessorName('get', name)),
      new CallSite(accessorName('is', name)),
    ];
    for (const getter of this.getters) {
      const value = getter.tryCall(receiver, []);
      if (value !== undefined) return value;
    }
    // An instance also has the constants of its class, as in `calendar.YEAR`.
    return name === name.toUpperCase()
      ? CLASSES.get(typeNameOf(receiver))?.property(name)
      : undefined;
  }

  get(receiver: Value): Value {
    const value = this.tryGet(receiver);
    return value === undefined ? this.getFromItems(receiver) : value;
  }

  /** Says whether there is such a property. */
  trySet(receiver: Value, value: Value): boolean {
    if (receiver instanceof GroovyObject && receiver.setProperty(this.name, value)) return true;
    return new CallSite(accessorName('set', this.name)).tryCall(receiver, [value]) !== undefined;
  }

  set(receiver: Value, value: Value): void {
    if (!this.trySet(receiver, value)) throw missingProperty(receiver, this.name, 'set');
  }

  private getFromItems(receiver: Value): Value {
    const { name } = this;
    if (!isCollection(receiver)) throw missingProperty(receiver, name, 'read');
    const items = toList(receiver).filter((item) => item !== null);
    // `split` gives an array in Groovy, and a list here.
    const isArrayLength = name === 'length' && !items.some((item) => item instanceof GroovyMap);
    return isArrayLength ? toList(receiver).length : items.map((item) => this.get(item));
  }
}

const GET_AT = new CallSite('getAt');
const PUT_AT = new CallSite('putAt');

function asIndex(subscript: Value): Value {
  return isWhole(subscript) ? toInteger(subscript) : subscript;
}

export function getAt(receiver: Value, subscript: Value): Value {
  const index = plain(subscript);
  if (receiver instanceof GroovyMap) return receiver.get(index);
  if (typeof index === 'string') return new PropertySite(index).get(receiver);
  return GET_AT.call(receiver, [asIndex(index)]);
}

export function putAt(receiver: Value, index: Value, value: Value): void {
  const key = plain(index);
  if (receiver instanceof GroovyMap) receiver.set(key, value);
  else if (typeof key !== 'string') PUT_AT.call(receiver, [asIndex(key), value]);
  else if (PUT_AT.tryCall(receiver, [key, value]) === undefined)
    new PropertySite(key).set(receiver, value);
}
