/** The parameter types that a method in a member table can declare. */
import { Decimal } from '../../protocol/decimal.ts';
import { Closure } from './closure.ts';
import { GroovyMap, IntRange, isCollection, isList } from './collections.ts';
import { Moment } from './dates.ts';
import { isNumber, isWhole } from './numbers.ts';
import { plain, toList, type Value } from './value.ts';

export interface Param<Type> {
  name: string;
  accepts: (value: unknown) => value is Type;
  /** Only a last parameter has it. It makes one list of all the remaining arguments. */
  gather?: (args: Value[]) => Value[];
}

export function param<Type>(name: string, accepts: (value: unknown) => value is Type): Param<Type> {
  return { name, accepts };
}

export function instanceOf<Type>(
  name: string,
  type: abstract new (...args: never[]) => Type,
): Param<Type> {
  // All types share this function, and `instanceof` is slow where it meets many of them.
  const prototype: unknown = type.prototype;
  return param(
    name,
    (value): value is Type =>
      typeof value === 'object' &&
      value !== null &&
      Object.prototype.isPrototypeOf.call(prototype, value),
  );
}

export function optional<Type>({ name, accepts }: Param<Type>): Param<Type | undefined> {
  return param(`[${name}]`, (value) => value === undefined || accepts(value));
}

export function nullable<Type>({ name, accepts }: Param<Type>): Param<Type | null> {
  return param(name, (value) => value === null || accepts(value));
}

function gatherItems(args: Value[]): Value[] {
  return (args.length === 1 && isCollection(args[0]) ? toList(args[0]) : args).map(plain);
}

/** Any number of arguments, or one collection that holds them. */
export function rest<Type>({ name, accepts }: Param<Type>): Param<Type[]> {
  const acceptsAll = (value: unknown): value is Type[] => isList(value) && value.every(accepts);
  return { name: `${name}...`, accepts: acceptsAll, gather: gatherItems };
}

export const ANY = param('Object', (value): value is Value => value !== undefined);
export const TEXT = param('String', (value) => typeof value === 'string');
export const BOOLEAN = param('Boolean', (value) => typeof value === 'boolean');
export const INT = param('Integer', (value) => typeof value === 'number');
export const WHOLE = param('Long', isWhole);
export const NUMBER = param('Number', isNumber);
export const DECIMAL = instanceOf('BigDecimal', Decimal);
export const LIST = param('List', isList);
/** Any number of arguments, just as they were given. */
export const ARGUMENTS: Param<Value[]> = { ...LIST, name: 'Object...', gather: (args) => args };
export const COLLECTION = param('Collection', isCollection);
export const MAP = instanceOf('Map', GroovyMap);
export const RANGE = instanceOf('Range', IntRange);
export const CLOSURE = instanceOf('Closure', Closure);
export const MOMENT = instanceOf('Date', Moment);
