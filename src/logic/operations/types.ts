/** What a type means in a declaration, a parameter, a cast, `as` and `instanceof`. */
import { Decimal } from '../../protocol/decimal.ts';
import { ScriptError, unsupported } from '../errors.ts';
import type { TypeName } from '../syntax/ast.ts';
import { GroovySet, isCollection, isList, Range } from '../values/collections.ts';
import { GroovyException, isKindOf } from '../values/exceptions.ts';
import {
  Double,
  Float,
  isNumber,
  isWhole,
  toBigDecimal,
  toBigInteger,
  toInteger,
  toLong,
  toPrimitiveDouble,
  type GroovyNumber,
} from '../values/numbers.ts';
import {
  display,
  GString,
  isTruthy,
  plain,
  toList,
  typeNameOf,
  type Value,
} from '../values/value.ts';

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

type NumberTypeName = 'Integer' | 'Long' | 'BigInteger' | 'BigDecimal' | 'Double' | 'Float';

export const NUMBER_CASTS: Record<NumberTypeName, (number: GroovyNumber) => GroovyNumber> = {
  Integer: toInteger,
  Long: toLong,
  BigInteger: toBigInteger,
  BigDecimal: toBigDecimal,
  Double: (number) => new Double(toPrimitiveDouble(number)),
  Float: (number) => new Float(toPrimitiveDouble(number)),
};

/** Null when the text is not a number of that type. */
export function tryParseNumber(typeName: NumberTypeName, text: string): GroovyNumber | null {
  const decimal = Decimal.parse(text.trim());
  if (!decimal) return null;
  const number = NUMBER_CASTS[typeName](decimal);
  if (!isWhole(number)) return number;
  return /^[+-]?\d+$/.test(text.trim()) && toBigInteger(number) === decimal.unscaled
    ? number
    : null;
}

export function parseNumber(typeName: NumberTypeName, text: string): GroovyNumber {
  const number = tryParseNumber(typeName, text);
  if (number !== null) return number;
  throw new ScriptError('NumberFormatException', `"${text}" is not a valid ${typeName}.`);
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
    cast: (value) => (isNumber(value) ? NUMBER_CASTS[name](value) : undefined),
    convert: (value) => (typeof value === 'string' ? parseNumber(name, value) : undefined),
  };
}

const LIST_RULES: TypeRules = {
  isInstance: (value) => isList(value) || value instanceof Range,
  cast: (value) => (isCollection(value) ? toList(value) : undefined),
  convert: (value) => (typeof value === 'string' ? toList(value) : undefined),
};

const RULES = new Map<string, TypeRules>([
  ['Object', { isInstance: () => true }],
  ['String', { ...named('String'), widens: (value) => value instanceof GString, cast: display }],
  ['CharSequence', { isInstance: (value) => typeof plain(value) === 'string' }],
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
    {
      ...named('Set'),
      cast: (value) => (isCollection(value) ? new GroovySet(toList(value)) : undefined),
    },
  ],
  ...['Map', 'Date', 'Calendar', 'Closure'].map((name) => [name, named(name)] as const),
]);

const PRIMITIVES = new Map([
  ['int', 'Integer'],
  ['long', 'Long'],
  ['double', 'Double'],
  ['float', 'Float'],
  ['boolean', 'Boolean'],
]);

const IMPLEMENTATIONS = new Map([
  ['ArrayList', 'List'],
  ['LinkedList', 'List'],
  ['HashMap', 'Map'],
  ['LinkedHashMap', 'Map'],
  ['HashSet', 'Set'],
  ['LinkedHashSet', 'Set'],
]);

/** A declaration of one of these would change the value, so it cannot be left unchecked. */
const UNSUPPORTED_TYPES = new Set(
  'byte Byte short Short char Character TreeMap TreeSet SortedMap SortedSet'.split(' '),
);

/** How well an argument suits a parameter. The lower, the better. */
export const Fit = { exact: 0, widened: 1, unchecked: 2, none: Infinity } as const;

export class GroovyType {
  readonly name: string;
  private readonly rules: TypeRules;
  private readonly isPrimitive: boolean;
  /** Other types, such as those of `api`'s builders, are not checked in declarations. */
  private readonly isKnown: boolean;

  /** An array is a list here. */
  constructor({ name, isArray }: TypeName) {
    const className = PRIMITIVES.get(name) ?? IMPLEMENTATIONS.get(name) ?? name;
    const rules = isArray ? LIST_RULES : RULES.get(className);
    this.name = isArray ? `${name}[]` : name;
    this.rules = rules ?? named(name);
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
    if (UNSUPPORTED_TYPES.has(this.name)) throw unsupported(`The type ${this.name}`);
    if (!this.isKnown) return value;

    const result = this.rules.cast?.(value);
    if (result !== undefined) return result;
    const message = `Cannot convert ${typeNameOf(value)} to ${this.name}.`;
    throw new ScriptError('GroovyCastException', message);
  }

  /** Converts as `as` does. */
  convert(value: Value): Value {
    if (value === null || this.isInstance(value)) return this.cast(value);
    if (!this.isKnown) throw unsupported(`Converting ${typeNameOf(value)} to ${this.name}`);
    return this.rules.convert?.(plain(value)) ?? this.cast(value);
  }
}
