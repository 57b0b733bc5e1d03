import { Decimal } from '../../protocol/decimal.ts';
import { checkCollectionSize, checkTextLength } from '../limits.ts';

/**
 * All that a script can hold. A `number` is an Integer, a `bigint` a BigInteger, a `Decimal` a
 * BigDecimal and an array a List. No other host value ever gets in.
 */
export type Value = null | boolean | number | bigint | string | Decimal | Value[] | GroovyObject;

/** One way to call a method. */
export interface Overload {
  signature: string;
  /** Undefined when the arguments do not fit. */
  invoke(self: Value, args: Value[]): Value | undefined;
}

/** The allow-list of one type's methods. */
export interface MemberTable {
  overloads(name: string): readonly Overload[];
  /** The names of the methods, for documentation and completion. */
  names?(): Iterable<string>;
}

export abstract class GroovyObject {
  abstract readonly typeName: string;

  /** The methods of an object that brings its own, as `api` does. The GDK has the others'. */
  get members(): MemberTable | null {
    return null;
  }

  /** A property that is data, not a getter. Undefined when there is none. */
  property(_name: string): Value | undefined {
    return undefined;
  }

  /** Stores a property that is data. Says whether there is one of that name. */
  setProperty(_name: string, _value: Value): boolean {
    return false;
  }

  /** What a loop over the object visits. Null when it is no container. */
  items(): Iterable<Value> | null {
    return null;
  }

  isTruthy(): boolean {
    return true;
  }

  /** The same text for objects that are equal by `equals`. Null when only identity counts. */
  equalityKey(): string | null {
    return null;
  }

  toString(): string {
    return this.typeName;
  }
}

/** An interpolated string. It is `==` to a String, but not the same key in a map. */
export class GString extends GroovyObject {
  readonly typeName: string = 'GString';
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  override items(): Iterable<Value> {
    return iterate(this.text);
  }

  override isTruthy(): boolean {
    return this.text !== '';
  }

  override equalityKey(): string {
    return JSON.stringify(this.text);
  }

  override toString(): string {
    return this.text;
  }
}

/** A `char`. It serves as a string of one character, and in arithmetic as that character's code. */
export class Character extends GString {
  override readonly typeName = 'Character';

  get code(): number {
    return this.text.charCodeAt(0);
  }
}

/** Turns a GString into a String and leaves any other value alone. */
export function plain(value: Value): Value {
  return value instanceof GString ? value.text : value;
}

export function typeNameOf(value: Value): string {
  if (value === null) return 'null';
  if (typeof value === 'string') return 'String';
  if (typeof value === 'number') return 'Integer';
  if (typeof value === 'bigint') return 'BigInteger';
  if (typeof value === 'boolean') return 'Boolean';
  if (value instanceof Decimal) return 'BigDecimal';
  return Array.isArray(value) ? 'List' : value.typeName;
}

export function isTruthy(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'object' || value === null) return Boolean(value);
  if (value instanceof Decimal) return value.digits !== 0;
  return Array.isArray(value) ? value.length > 0 : value.isTruthy();
}

/** As in Groovy, null has no items and any other single value is its own only item. */
export function iterate(value: Value): Iterable<Value> {
  if (Array.isArray(value)) return value;
  if (typeof value === 'string') {
    checkCollectionSize(value.length);
    return value.split('');
  }
  if (value instanceof GroovyObject) return value.items() ?? [value];
  return value === null ? [] : [value];
}

export function append(list: Value[], item: Value): void {
  checkCollectionSize(list.length + 1);
  list.push(item);
}

export function appendAll(list: Value[], items: Iterable<Value>): Value[] {
  for (const item of items === list ? [...list] : items) append(list, item);
  return list;
}

/** A new list of a value's items. */
export function toList(value: Value): Value[] {
  return appendAll([], iterate(value));
}

export function joinText<Item>(
  items: Iterable<Item>,
  separator: string,
  show: (item: Item) => string,
): string {
  const texts: string[] = [];
  let length = -separator.length;
  for (const item of items) {
    const text = show(item);
    length += separator.length + text.length;
    checkTextLength(length);
    checkCollectionSize(texts.push(text));
  }
  return texts.join(separator);
}

/** Java's notation, which has an exponent for a negative scale and below a millionth. */
function displayDecimal(value: Decimal): string {
  const exponent = value.precision - 1 - value.scale;
  if (value.scale >= 0 && exponent >= -6) return value.toString();
  const significand = new Decimal(value.digits, value.precision - 1);
  return `${significand.toString()}E${exponent > 0 ? '+' : ''}${exponent}`;
}

/** Groovy's `toString()`. */
export function display(value: Value): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Decimal) return displayDecimal(value);
  return Array.isArray(value) ? `[${joinText(value, ', ', display)}]` : value.toString();
}

const identities = new WeakMap<GroovyObject, number>();
let lastIdentity = 0;

function identityOf(object: GroovyObject): string {
  const identity = identities.get(object) ?? (lastIdentity += 1);
  identities.set(object, identity);
  return `#${identity}`;
}

/** The same text for values that are equal by Java's `equals`, where 2.5 is not 2.50. */
export function equalityKey(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}G`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Decimal) return `${value.digits}e${value.scale}`;
  if (Array.isArray(value)) return `[${joinText(value, ',', equalityKey)}]`;
  return `${value.typeName}(${value.equalityKey() ?? identityOf(value)})`;
}
