/** Ranges of anything that has an order and a next value. */
import { illegalArgument, unsupported } from '../errors.ts';
import { EnumConstant } from '../values/classes.ts';
import { IntRange, Range } from '../values/collections.ts';
import { Moment } from '../values/dates.ts';
import { isNumber, toBigDecimal, toInteger } from '../values/numbers.ts';
import { Character, plain, toList, typeNameOf, type Value } from '../values/value.ts';
import { add, subtract } from './arithmetic.ts';
import { compare, equals } from './comparison.ts';

/** What `next()` gives for the step 1, and `previous()` for -1. */
export function stepped(value: Value, step: 1 | -1): Value {
  if (isNumber(value)) return add(value, step);
  if (value instanceof Moment) return value.stepped(step);
  if (value instanceof EnumConstant) return value.plus(step);
  if (value instanceof Character) return new Character(String.fromCharCode(value.code + step));
  const text = plain(value);
  if (typeof text !== 'string') throw unsupported(`Counting with ${typeNameOf(value)}`);
  return text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + step);
}

class ObjectRange extends Range {
  private get step(): 1 | -1 {
    return compare(this.first, this.last) > 0 ? -1 : 1;
  }

  get size(): number {
    const { first, last } = this;
    if (!isNumber(first) || !isNumber(last)) return toList(this).length;
    const span = toBigDecimal(subtract(last, first)).abs();
    return toInteger(span) + (this.includesLast ? 1 : 0);
  }

  /** Only what a loop over the range would visit is in it, so `1.5..3.5` has no 2. */
  has(item: Value): boolean {
    const { first, step } = this;
    if (!isNumber(first)) return toList(this).some((each) => equals(each, item));
    if (!isNumber(item) || compare(item, first) * step < 0 || this.isPastEnd(item)) return false;
    return toBigDecimal(subtract(item, first)).isInteger();
  }

  override *items(): Iterable<Value> {
    const { step } = this;
    for (let item = this.first; !this.isPastEnd(item); item = stepped(item, step)) {
      yield item;
      // An enum would start again after its last constant.
      if (compare(item, this.last) === 0) return;
    }
  }

  private isPastEnd(item: Value): boolean {
    const { step } = this;
    // `1.5..<4` is `1.5..3`.
    if (!this.includesLast && isNumber(item)) return compare(add(item, step), this.last) * step > 0;
    const order = compare(item, this.last) * step;
    return order > 0 || (order === 0 && !this.includesLast);
  }
}

export function rangeOf(first: Value, last: Value, includesLast: boolean): Range {
  if (typeof first === 'number' && typeof last === 'number') {
    return new IntRange(first, last, includesLast);
  }
  if (first === null || last === null)
    throw illegalArgument('A range cannot start or end at null.');
  const [from, to] = [first, last].map((end) => (end instanceof Character ? end : plain(end)));
  if (typeof from === 'string' && typeof to === 'string') {
    if (from.length !== to.length || from.slice(0, -1) !== to.slice(0, -1)) {
      throw illegalArgument('The ends of a range of strings may differ only in their last letter.');
    }
  }
  compare(first, last);
  return new ObjectRange(from ?? first, to ?? last, includesLast);
}
