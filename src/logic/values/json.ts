/** Between a script's values and the JSON of the outside world. */
import { Decimal, MAX_DECIMAL_DIGITS, powerOfTen } from '../../protocol/decimal.ts';
import { isJsonArray, type Json, type JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { limitExceeded } from '../errors.ts';
import { formatCount, ScriptLimits } from '../limits.ts';
import { EnumConstant } from './classes.ts';
import { GroovyMap, isCollection, MapEntry } from './collections.ts';
import { Moment } from './dates.ts';
import { Double, isWhole, narrowest, toBigDecimal, toBigInteger } from './numbers.ts';
import { StringBuilder } from './string-builder.ts';
import { display, GroovyObject, GString, toList, type Value } from './value.ts';

/** Leaves room for the envelope around a result, within what the wire accepts. */
const MAX_DEPTH = Limits.jsonDepth / 2;
const MAX_SCALE = MAX_DECIMAL_DIGITS / 4;
const UNSCALED_BOUND = powerOfTen(MAX_DECIMAL_DIGITS / 2);
/** What one value counts for, in characters. */
const VALUE_WEIGHT = 16;
const UNSTORABLE = /[\0\p{Surrogate}]/gu;
/** Much quicker, and it rules nearly every text out. */
const MAY_BE_UNSTORABLE = /[^\t-\uD7FF]/;

/** An object of the host's that a script may return, such as a matrix. */
export abstract class JsonConvertible extends GroovyObject {
  /** What stands for the object in JSON. */
  abstract content(): Value;
}

export function mapFromJson(object: JsonObject): GroovyMap {
  const map = new GroovyMap();
  for (const key of Object.keys(object)) map.set(key, fromJson(object[key]));
  return map;
}

/** Always a new copy, so that a script cannot change its source. */
export function fromJson(json: Json | undefined): Value {
  if (typeof json === 'number') {
    if ((json | 0) === json) return json | 0;
    return Number.isInteger(json) ? narrowest(BigInt(json)) : Decimal.from(json);
  }
  if (typeof json !== 'object' || json === null || json instanceof Decimal) return json ?? null;
  return isJsonArray(json) ? json.map(fromJson) : mapFromJson(json);
}

/** Replaces NUL and lone surrogates, which PostgreSQL cannot store. */
export function storableText(text: string): string {
  return MAY_BE_UNSTORABLE.test(text) ? text.replace(UNSTORABLE, '\uFFFD') : text;
}

function boundedDecimal(value: Decimal): Decimal {
  const { digits, scale } = value;
  const isShort =
    typeof digits === 'number' || (digits < UNSCALED_BOUND && -digits < UNSCALED_BOUND);
  if (isShort && Math.abs(scale) <= MAX_SCALE) return value;
  throw limitExceeded('A number has too many digits to be a result. Round it with setScale.');
}

/** Turns values into JSON, up to a limit on the size of all that it has written. */
export class JsonWriter {
  private size = 0;

  /** What is not data, such as a closure, becomes null. */
  write(value: Value, depth = 0): Json {
    this.grow(VALUE_WEIGHT);
    if (value instanceof Decimal) return boundedDecimal(value);
    if (value === null || typeof value === 'boolean' || typeof value === 'number') return value;
    if (
      typeof value === 'string' ||
      value instanceof GString ||
      value instanceof EnumConstant ||
      value instanceof StringBuilder
    ) {
      return this.text(value);
    }
    if (isWhole(value)) {
      const whole = Number(toBigInteger(value));
      return Number.isSafeInteger(whole) ? whole : boundedDecimal(toBigDecimal(value));
    }
    if (value instanceof Double) return boundedDecimal(toBigDecimal(value));
    if (value instanceof Moment) return value.toIsoText();
    return this.container(value, depth + 1);
  }

  private container(value: Value[] | GroovyObject, depth: number): Json {
    if (depth > MAX_DEPTH) {
      throw limitExceeded(`The value contains itself, or is nested more than ${MAX_DEPTH} deep.`);
    }
    if (value instanceof JsonConvertible) return this.write(value.content(), depth);
    if (isCollection(value)) return toList(value).map((item) => this.write(item, depth));
    if (value instanceof GroovyMap || value instanceof MapEntry) {
      const entries = value instanceof GroovyMap ? value.items() : [value];
      return Object.fromEntries(
        entries.map((entry) => [this.text(entry.key), this.write(entry.value, depth)]),
      );
    }
    return null;
  }

  private text(value: Value): string {
    const text = value instanceof Moment ? value.toIsoText() : display(value);
    this.grow(text.length);
    return storableText(text);
  }

  private grow(characters: number): void {
    this.size += characters;
    if (this.size <= ScriptLimits.resultSize) return;
    const limit = formatCount(ScriptLimits.resultSize);
    throw limitExceeded(`The results are too large: more than ${limit} characters as JSON.`);
  }
}

/** Throws a `ScriptError` for a value that is cyclic or enormous. */
export function toJson(value: Value): Json {
  return new JsonWriter().write(value);
}
