/** Finds a value's methods and properties, in member tables and nowhere else. */
import { Decimal } from '../../protocol/decimal.ts';
import { FatalScriptError, ScriptError } from '../errors.ts';
import { equals } from '../operations/comparison.ts';
import { GroovyType } from '../operations/types.ts';
import { EnumConstant, GroovyClass } from '../values/classes.ts';
import { Closure } from '../values/closure.ts';
import { GroovyMap, isCollection, isList } from '../values/collections.ts';
import { GroovyException } from '../values/exceptions.ts';
import {
  display,
  GroovyObject,
  GString,
  isTruthy,
  plain,
  toList,
  typeNameOf,
  type MemberTable,
  type Overload,
  type Value,
} from '../values/value.ts';
import { collections, contains, lists, sets } from './collections.ts';
import { calendars, dates } from './dates.ts';
import { mapEntries, maps } from './maps.ts';
import { decimals, doubles, wholeNumbers } from './numbers.ts';
import { closures, enumConstants, exceptions, objects } from './objects.ts';
import { strings } from './strings.ts';

const TABLES_BY_TYPE = new Map<string, MemberTable>(
  Object.entries({
    GString: strings,
    Long: wholeNumbers,
    Double: doubles,
    Float: doubles,
    Map: maps,
    Entry: mapEntries,
    Set: sets,
    Range: collections,
    Date: dates,
    Calendar: calendars,
    Closure: closures,
  }),
);

export const GDK_TABLES: readonly MemberTable[] = [
  ...TABLES_BY_TYPE.values(),
  objects,
  exceptions,
  enumConstants,
  decimals,
  lists,
];

/** The table of a value's own type. Null when it has only what every object has. */
function tableOf(value: Value): MemberTable | null {
  if (value instanceof GroovyObject) {
    const table = value.members ?? TABLES_BY_TYPE.get(value.typeName);
    if (table) return table;
    if (value instanceof GroovyException) return exceptions;
    return value instanceof EnumConstant ? enumConstants : null;
  }
  if (value instanceof Decimal) return decimals;
  if (isList(value)) return lists;
  if (typeof value === 'string') return strings;
  return typeof value === 'number' || typeof value === 'bigint' ? wholeNumbers : null;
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
      this.overloads = [...(table?.overloads(this.name) ?? []), ...objects.overloads(this.name)];
    }
    const result = firstFit(this.overloads, receiver, args);
    if (result !== undefined) return result;
    // A GString serves as a String only where nothing takes it as it is.
    const hasGString = receiver instanceof GString || args.some((arg) => arg instanceof GString);
    return hasGString ? firstFit(this.overloads, plain(receiver), args.map(plain)) : undefined;
  }

  call(receiver: Value, args: Value[]): Value {
    const result = this.tryCall(receiver, args);
    if (result !== undefined) return result;
    const stored = receiver instanceof GroovyMap ? receiver.get(this.name) : null;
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
  private readonly name: string;
  private getters: CallSite[] | null = null;

  constructor(name: string) {
    this.name = name;
  }

  get(receiver: Value): Value {
    const { name } = this;
    const stored = receiver instanceof GroovyObject ? receiver.property(name) : undefined;
    if (stored !== undefined) return stored;
    if (receiver === null) throw missingProperty(receiver, name, 'read');

    this.getters ??= [
      new CallSite(accessorName('get', name)),
      new CallSite(accessorName('is', name)),
    ];
    for (const getter of this.getters) {
      const value = getter.tryCall(receiver, []);
      if (value !== undefined) return value;
    }
    if (!isCollection(receiver)) throw missingProperty(receiver, name, 'read');
    const items = toList(receiver).filter((item) => item !== null);
    // `split` gives an array in Groovy, and a list here.
    const isArrayLength = name === 'length' && !items.some((item) => item instanceof GroovyMap);
    return isArrayLength ? toList(receiver).length : items.map((item) => this.get(item));
  }

  set(receiver: Value, value: Value): void {
    if (receiver instanceof GroovyObject && receiver.setProperty(this.name, value)) return;
    const setter = new CallSite(accessorName('set', this.name));
    if (setter.tryCall(receiver, [value]) === undefined) {
      throw missingProperty(receiver, this.name, 'set');
    }
  }
}

const GET_AT = new CallSite('getAt');
const PUT_AT = new CallSite('putAt');

export function getAt(receiver: Value, subscript: Value): Value {
  const index = plain(subscript);
  if (receiver instanceof GroovyMap) return receiver.get(index);
  if (typeof index === 'string') return new PropertySite(index).get(receiver);
  return GET_AT.call(receiver, [index]);
}

export function putAt(receiver: Value, index: Value, value: Value): void {
  PUT_AT.call(receiver, [index, value]);
}

/** Whether `subject` matches `pattern` in a `case`, which is also what `subject in pattern` asks. */
export function isCase(pattern: Value, subject: Value): boolean {
  if (isCollection(pattern)) return contains(pattern, subject);
  if (pattern instanceof GroovyMap) return isTruthy(pattern.get(subject));
  if (pattern instanceof Closure) return pattern.test(subject);
  if (pattern instanceof GroovyClass) {
    return new GroovyType({ name: pattern.name, isArray: false }).isInstance(subject);
  }
  const text = plain(pattern);
  if (typeof text === 'string') return subject !== null && text === display(subject);
  return equals(pattern, subject);
}
