import { Decimal } from './decimal.ts';
import { parseExactly } from './parse-exactly.ts';

/** A whole number that fits a float exactly is a `number`. Any other number is a `Decimal`. */
export type Scalar = null | boolean | number | string | Decimal;
export type Json = Scalar | readonly Json[] | JsonObject;
export type JsonObject = { readonly [key: string]: Json | undefined };

export function isJsonArray(value: Json | undefined): value is readonly Json[] {
  return Array.isArray(value);
}

export function isJsonObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function isScalar(value: unknown): value is Scalar {
  const type = typeof value;
  if (type === 'object') return value === null || value instanceof Decimal;
  return type === 'string' || type === 'boolean' || Number.isFinite(value);
}

export function isJson(value: unknown): value is Json {
  if (isScalar(value)) return true;
  if (Array.isArray(value)) return value.every(isJson);
  if (!isJsonObject(value)) return false;
  return Object.values(value).every((member) => member === undefined || isJson(member));
}

/** `JSON.parse` without binary floats. Throws a `SyntaxError` that names the position. */
export function parseJson(text: string): Json {
  const value = parseExactly(text);
  if (!isJson(value)) throw new SyntaxError('The text does not hold a JSON value');
  return value;
}

function holdsDecimal(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Decimal) return true;
  return (Array.isArray(value) ? value : Object.values(value)).some(holdsDecimal);
}

const PLAIN_KEY = /^\w*$/;

/** Most keys need no escaping, and telling so is quicker than `JSON.stringify`. */
function quotedKey(key: string): string {
  return PLAIN_KEY.test(key) ? `"${key}"` : JSON.stringify(key);
}

/** `JSON.stringify` that writes each `Decimal` as a number with all of its digits. */
export function stringifyJson(value: unknown): string {
  if (value == null) return 'null';
  if (value instanceof Decimal) return value.toString();
  if (!holdsDecimal(value)) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${Array.from(value, stringifyJson).join()}]`;

  let members = '';
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined) continue;
    members += `${members && ','}${quotedKey(key)}:${stringifyJson(member)}`;
  }
  return `{${members}}`;
}

/** The exact value of a number or of numeric text; null for anything else. */
export function toDecimal(value: Json | undefined): Decimal | null {
  if (value instanceof Decimal) return value;
  if (typeof value === 'number') return Decimal.from(value);
  return typeof value === 'string' ? Decimal.parse(value.trim()) : null;
}

/** A value as text: empty for null, JSON for a list or an object. */
export function toText(value: Json | undefined): string {
  if (value == null) return '';
  return isScalar(value) ? String(value) : stringifyJson(value);
}

/** Whether two values mean the same: 2.5 is 2.50, and absent is null. */
export function sameValue(left: Json | undefined, right: Json | undefined): boolean {
  if (left === right) return true;
  if (left instanceof Decimal || right instanceof Decimal) {
    const [first, second] = [toDecimal(left), toDecimal(right)];
    return first !== null && second !== null && first.equals(second);
  }
  return stringifyJson(left) === stringifyJson(right);
}
