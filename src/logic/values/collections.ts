import { unsupported } from '../errors.ts';
import { checkCollectionSize } from '../limits.ts';
import { appendAll, display, equalityKey, GroovyObject, joinText, type Value } from './value.ts';

export class MapEntry extends GroovyObject {
  readonly typeName = 'Entry';
  readonly key: Value;
  value: Value;
  private readonly owner: GroovyMap | null;

  constructor(key: Value, value: Value, owner: GroovyMap | null = null) {
    super();
    this.owner = owner;
    this.key = key;
    this.value = value;
  }

  /** Writes through to the map, and gives the value before. */
  replaceValue(value: Value): Value {
    const previous = this.value;
    this.value = value;
    this.owner?.set(this.key, value);
    return previous;
  }

  override equalityKey(): string {
    return equalityKey([this.key, this.value]);
  }

  override toString(): string {
    return joinText([this.key, this.value], '=', display);
  }
}

/** A LinkedHashMap: it keeps the order of insertion and compares keys by `equals`. */
export class GroovyMap extends GroovyObject {
  readonly typeName: string = 'Map';
  /** Set by `withDefault`. It makes the value of a key that is read before it is there. */
  defaultOf: ((key: Value) => Value) | null = null;
  private readonly byKey = new Map<Value, Value>();
  /** For keys that are objects: the stored key that stands for all its equals. */
  private storedKeys: Map<string, Value> | null = null;

  static from(entries: Iterable<readonly [Value, Value]>): GroovyMap {
    return new GroovyMap().setAll(entries);
  }

  /** An empty map that keeps its keys in the same way. */
  similar(): GroovyMap {
    return new GroovyMap();
  }

  copy(): GroovyMap {
    return this.similar().setAll(this.entries());
  }

  get size(): number {
    return this.byKey.size;
  }

  has(key: Value): boolean {
    return this.byKey.has(this.storedKey(key));
  }

  /** Undefined when the key is absent. */
  lookup(key: Value): Value | undefined {
    return this.byKey.get(this.storedKey(key));
  }

  get(key: Value): Value {
    const value = this.lookup(key);
    if (value !== undefined || !this.defaultOf) return value ?? null;
    const made = this.defaultOf(key);
    this.set(key, made);
    return made;
  }

  set(key: Value, value: Value): void {
    const stored = this.storedKey(key);
    if (typeof key === 'object' && key !== null) {
      this.storedKeys ??= new Map();
      this.storedKeys.set(equalityKey(key), stored);
    }
    checkCollectionSize(this.byKey.set(stored, value).size);
  }

  setAll(entries: Iterable<readonly [Value, Value]>): this {
    for (const [key, value] of entries) this.set(key, value);
    return this;
  }

  delete(key: Value): boolean {
    const stored = this.storedKey(key);
    this.storedKeys?.delete(equalityKey(key));
    return this.byKey.delete(stored);
  }

  clear(): void {
    this.byKey.clear();
    this.storedKeys = null;
  }

  keys(): Iterable<Value> {
    return this.byKey.keys();
  }

  values(): Iterable<Value> {
    return this.byKey.values();
  }

  entries(): Iterable<[Value, Value]> {
    return this.byKey.entries();
  }

  override property(name: string): Value {
    return this.get(name);
  }

  override setProperty(name: string, value: Value): boolean {
    this.set(name, value);
    return true;
  }

  override items(): MapEntry[] {
    return Array.from(this.entries(), ([key, value]) => new MapEntry(key, value, this));
  }

  override isTruthy(): boolean {
    return this.size > 0;
  }

  override equalityKey(): string {
    return unorderedKey(this.items());
  }

  override toString(): string {
    if (this.size === 0) return '[:]';
    return `[${joinText(this.entries(), ', ', (entry) => joinText(entry, ':', display))}]`;
  }

  protected storedKey(key: Value): Value {
    if (typeof key !== 'object' || key === null) return key;
    return this.storedKeys?.get(equalityKey(key)) ?? key;
  }
}

function unorderedKey(items: Iterable<Value>): string {
  return joinText(Array.from(items, equalityKey).sort(), ',', String);
}

/** A LinkedHashSet. */
export class GroovySet extends GroovyObject {
  readonly typeName: string = 'Set';
  private readonly elements: GroovyMap;

  /** The items become the keys of `elements`, which decides their order. */
  constructor(items: Iterable<Value> = [], elements = new GroovyMap()) {
    super();
    this.elements = elements;
    for (const item of items) this.add(item);
  }

  /** A set that keeps its items in the same way. */
  similar(items: Iterable<Value>): GroovySet {
    return new GroovySet(items);
  }

  get size(): number {
    return this.elements.size;
  }

  has(item: Value): boolean {
    return this.elements.has(item);
  }

  /** Says whether the item is new. */
  add(item: Value): boolean {
    const sizeBefore = this.size;
    this.elements.set(item, true);
    return this.size > sizeBefore;
  }

  delete(item: Value): boolean {
    return this.elements.delete(item);
  }

  clear(): void {
    this.elements.clear();
  }

  override items(): Iterable<Value> {
    return this.elements.keys();
  }

  override isTruthy(): boolean {
    return this.size > 0;
  }

  override equalityKey(): string {
    return unorderedKey(this.items());
  }

  override toString(): string {
    return display([...this.items()]);
  }
}

/** The values from `first` to `last`, upwards or downwards. They are never stored. */
export abstract class Range<Bound extends Value = Value> extends GroovyObject {
  readonly typeName = 'Range';
  readonly first: Bound;
  readonly last: Bound;
  readonly includesLast: boolean;

  constructor(first: Bound, last: Bound, includesLast: boolean) {
    super();
    this.first = first;
    this.last = last;
    this.includesLast = includesLast;
  }

  abstract get size(): number;

  abstract has(item: Value): boolean;

  override isTruthy(): boolean {
    return this.size > 0;
  }

  override equalityKey(): string {
    return this.toString();
  }

  override toString(): string {
    return `${display(this.first)}..${this.includesLast ? '' : '<'}${display(this.last)}`;
  }
}

export class IntRange extends Range<number> {
  get size(): number {
    return Math.abs(this.last - this.first) + (this.includesLast ? 1 : 0);
  }

  private get step(): number {
    return this.last < this.first ? -1 : 1;
  }

  has(item: Value): boolean {
    if (typeof item !== 'number') return false;
    const offset = (item - this.first) * this.step;
    return offset >= 0 && offset < this.size;
  }

  override *items(): Iterable<number> {
    const { first, step, size } = this;
    for (let offset = 0; offset < size; offset += 1) yield (first + offset * step) | 0;
  }
}

export type Collection = Value[] | GroovySet | Range;

export function isList(value: unknown): value is Value[] {
  return Array.isArray(value);
}

export function isCollection(value: unknown): value is Collection {
  return isList(value) || value instanceof GroovySet || value instanceof Range;
}

export function sizeOf(container: Collection | GroovyMap): number {
  return isList(container) ? container.length : container.size;
}

/** The items as a set if `model` is one, or else as they are. */
export function shapedLike(model: Value, items: Value[]): Value[] | GroovySet {
  return model instanceof GroovySet ? model.similar(items) : items;
}

/** Adds items to a list or a set, and gives that back. */
export function addTo(target: Collection, items: Iterable<Value>): Collection {
  if (isList(target)) return appendAll(target, items);
  if (target instanceof Range) throw unsupported('Adding to a range');
  for (const item of items) target.add(item);
  return target;
}
