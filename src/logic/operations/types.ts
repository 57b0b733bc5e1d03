/** What a type means in a declaration, a parameter, a cast, `as` and `instanceof`. */
import { illegalArgument, ScriptError } from '../errors.ts';
import type { TypeName } from '../syntax/ast.ts';
import { EnumConstant, type GroovyClass } from '../values/classes.ts';
import { GroovyMap, GroovySet, isCollection, isList, Range } from '../values/collections.ts';
import { Moment } from '../values/dates.ts';
import { GroovyException, isKindOf } from '../values/exceptions.ts';
import { isNumber, isWhole, toInteger, type GroovyNumber } from '../values/numbers.ts';
import { StringBuilder } from '../values/string-builder.ts';
import {
  appendAll,
  Character,
  display,
  GroovyObject,
  GString,
  isTruthy,
  plain,
  toList,
  typeNameOf,
  type Value,
} from '../values/value.ts';
import { NUMBER_CASTS, parseNumber, type NumberTypeName } from './number-casts.ts';
import { SortedMap, SortedSet } from './sorted-collections.ts';

/** Each conversion gives undefined for a value that it cannot convert. None is given null. */
interface TypeRules {
  isInstance: (value: Value) => boolean;
  /** Whether a parameter takes the value although it is no instance. */
  widens?: (value: Value) => boolean;
  /** On assignment and in a cast. */
  cast?: (value: Value) => Value | undefined;
  /** What `as` can do beyond a cast. */
  convert?: (value: Value) => Value | undefined;
}

function named(name: string): TypeRules {
  return {
    isInstance: (value) =>
      value instanceof GroovyException
        ? isKindOf(value.typeName, name)
        : typeNameOf(value) === name,
  };
}

function numberType(name: NumberTypeName, widens: (value: Value) => boolean): TypeRules {
  return {
    ...named(name),
    widens,
    cast(value) {
      const text = plain(value);
      const number = typeof text === 'string' && text.length === 1 ? text.charCodeAt(0) : value;
      return isNumber(number) ? NUMBER_CASTS[name](number) : undefined;
    },
    convert: (value) => (typeof value === 'string' ? parseNumber(name, value) : undefined),
  };
}

/** A byte or a short is kept as an Integer within its range. */
function narrowType(bits: number): TypeRules {
  const narrowed = (number: GroovyNumber): number =>
    (toInteger(number) << (32 - bits)) >> (32 - bits);
  return {
    isInstance: () => false,
    widens: (value) => typeof value === 'number',
    cast: (value) => (isNumber(value) ? narrowed(value) : undefined),
    convert: (value) =>
      typeof value === 'string' ? narrowed(parseNumber('Integer', value)) : undefined,
  };
}

function toCharacter(value: Value): Character | undefined {
  if (isNumber(value)) return new Character(String.fromCharCode(toInteger(value)));
  const text = plain(value);
  return typeof text === 'string' && text.length === 1 ? new Character(text) : undefined;
}

/** Undefined unless the value has items, as a string, an iterator or a stream of rows does. */
function itemsOrNothing(value: Value): Value[] | undefined {
  if (typeof value === 'string') return toList(value);
  const items = value instanceof GroovyObject && !(value instanceof GroovyMap) && value.items();
  return items ? appendAll([], items) : undefined;
}

function setType(
  isInstance: (value: Value) => boolean,
  create: (items: Value[]) => GroovySet,
): TypeRules {
  return {
    isInstance,
    cast: (value) => (isCollection(value) ? create(toList(value)) : undefined),
    convert(value) {
      const items = itemsOrNothing(value);
      return items && create(items);
    },
  };
}

function enumType(enumClass: GroovyClass): TypeRules {
  return {
    ...named(enumClass.name),
    cast(value) {
      if (typeof plain(value) !== 'string') return undefined;
      const constant = enumClass.property(display(value));
      if (constant instanceof EnumConstant) return constant;
      throw illegalArgument(`${enumClass.name} has no constant ${display(value)}.`);
    },
  };
}

/** An array is a list here, so a list always goes through the cast of its items. */
function arrayType(item: GroovyType): TypeRules {
  const each = (items: Value, convert: (item: Value) => Value): Value | undefined =>
    isCollection(items)
      ? toList(items).map((inner) => each(inner, convert) ?? convert(inner))
      : undefined;
  const holds = (value: Value): boolean =>
    isList(value) ? value.every(holds) : value === null || item.isInstance(value);
  return {
    isInstance: (value) => isList(value) && holds(value),
    widens: isList,
    cast: (value) => each(value, (inner) => item.cast(inner)),
    convert: (value) => each(itemsOrNothing(value) ?? value, (inner) => item.convert(inner)),
  };
}

function isText(value: Value): boolean {
  return typeof plain(value) === 'string';
}

function isComparable(value: Value): boolean {
  if (value instanceof Moment || value instanceof EnumConstant) return true;
  return isNumber(value) || isText(value) || typeof value === 'boolean';
}

const LIST_RULES: TypeRules = {
  isInstance: (value) => isList(value) || value instanceof Range,
  cast: (value) => (isCollection(value) ? toList(value) : undefined),
  convert: itemsOrNothing,
};

const RULES = new Map<string, TypeRules>([
  ['Object', { isInstance: () => true }],
  ['String', { ...named('String'), widens: (value) => value instanceof GString, cast: display }],
  ['CharSequence', { isInstance: (value) => isText(value) || value instanceof StringBuilder }],
  ['Character', { ...named('Character'), cast: toCharacter }],
  ['Comparable', { isInstance: isComparable }],
  ['Byte', narrowType(8)],
  ['Short', narrowType(16)],
  ['Boolean', { ...named('Boolean'), cast: isTruthy }],
  ['Number', { isInstance: isNumber }],
  ['Integer', numberType('Integer', () => false)],
  ['Long', numberType('Long', (value) => typeof value === 'number')],
  ['BigInteger', numberType('BigInteger', isWhole)],
  ['BigDecimal', numberType('BigDecimal', isNumber)],
  ['Double', numberType('Double', isNumber)],
  ['Float', numberType('Float', isWhole)],
  ['Collection', { isInstance: isCollection }],
  ['Iterable', { isInstance: isCollection }],
  ['List', LIST_RULES],
  [
    'Set',
    setType(
      (value) => value instanceof GroovySet,
      (items) => new GroovySet(items),
    ),
  ],
  [
    'TreeSet',
    setType(
      (value) => value instanceof SortedSet,
      (items) => new SortedSet(items),
    ),
  ],
  ['Map', { isInstance: (value) => value instanceof GroovyMap }],
  [
    'TreeMap',
    {
      ...named('TreeMap'),
      cast: (value) =>
        value instanceof GroovyMap ? new SortedMap().setAll(value.entries()) : undefined,
    },
  ],
  ...['Date', 'Calendar', 'Closure', 'LocalDate', 'LocalDateTime'].map(
    (name) => [name, named(name)] as const,
  ),
]);

const PRIMITIVES = new Map([
  ['int', 'Integer'],
  ['long', 'Long'],
  ['double', 'Double'],
  ['float', 'Float'],
  ['boolean', 'Boolean'],
  ['char', 'Character'],
  ['byte', 'Byte'],
  ['short', 'Short'],
]);

const IMPLEMENTATIONS = new Map([
  ['ArrayList', 'List'],
  ['LinkedList', 'List'],
  ['HashMap', 'Map'],
  ['LinkedHashMap', 'Map'],
  ['HashSet', 'Set'],
  ['LinkedHashSet', 'Set'],
  ['SortedMap', 'TreeMap'],
  ['NavigableMap', 'TreeMap'],
  ['SortedSet', 'TreeSet'],
  ['NavigableSet', 'TreeSet'],
  ['StringBuffer', 'StringBuilder'],
  ['GregorianCalendar', 'Calendar'],
  ['IntRange', 'Range'],
]);

/** How well an argument suits a parameter. The lower, the better. */
export const Fit = { exact: 0, widened: 1, unchecked: 2, none: Infinity } as const;

export class GroovyType {
  readonly name: string;
  private readonly rules: TypeRules;
  private readonly isPrimitive: boolean;
  /** Other types, such as those of `api`'s builders, take any value as it is. */
  private readonly isKnown: boolean;

  /** `declaredClass` is the class of that name, if the script can see one. */
  constructor({ name, isArray }: TypeName, declaredClass?: GroovyClass) {
    const className = PRIMITIVES.get(name) ?? IMPLEMENTATIONS.get(name) ?? name;
    const single = declaredClass?.items() ? enumType(declaredClass) : RULES.get(className);
    const rules = isArray
      ? arrayType(new GroovyType({ name, isArray: false }, declaredClass))
      : single;
    this.name = isArray ? `${name}[]` : name;
    this.rules = rules ?? named(className);
    this.isPrimitive = !isArray && PRIMITIVES.has(name);
    this.isKnown = rules !== undefined;
  }

  /** What a variable of this type holds before it is assigned. */
  get initialValue(): Value {
    return this.isPrimitive ? this.cast(0) : null;
  }

  isInstance(value: Value): boolean {
    return value !== null && this.rules.isInstance(value);
  }

  fit(value: Value): number {
    if (value === null) return this.isPrimitive ? Fit.none : Fit.unchecked;
    if (this.rules.isInstance(value)) return this.name === 'Object' ? Fit.unchecked : Fit.exact;
    if (!this.isKnown) return Fit.unchecked;
    return this.rules.widens?.(value) ? Fit.widened : Fit.none;
  }

  /** Converts as an assignment does: 12.5 becomes the Integer 12, but "12" is refused. */
  cast(value: Value): Value {
    if (value === null && !this.isPrimitive) return null;
    if (this.isInstance(value)) return value;
    if (!this.isKnown) return value;

    const result = this.rules.cast?.(value);
    if (result !== undefined) return result;
    const message = `Cannot convert ${typeNameOf(value)} to ${this.name}.`;
    throw new ScriptError('GroovyCastException', message);
  }

  /** Converts as `as` does. */
  convert(value: Value): Value {
    if (value === null || this.isInstance(value)) return this.cast(value);
    const source = value instanceof Character ? value : plain(value);
    return this.rules.convert?.(source) ?? this.cast(value);
  }
}
