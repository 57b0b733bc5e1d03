import { MapEntry } from './collections.ts';
import { GroovyObject, isTruthy, type Value } from './value.ts';

export class Closure extends GroovyObject {
  readonly typeName = 'Closure';
  readonly parameterCount: number;
  /** The closure's free names are looked up on `delegate` first, as `with` has it. */
  readonly call: (args: Value[], delegate?: Value) => Value;

  constructor(parameterCount: number, call: Closure['call']) {
    super();
    this.parameterCount = parameterCount;
    this.call = call;
  }

  /** A map's entry arrives as key and value if there is a parameter for each. */
  apply(item: Value): Value {
    const splitsEntry = this.parameterCount === 2 && item instanceof MapEntry;
    return this.call(splitsEntry ? [item.key, item.value] : [item]);
  }

  test(item: Value): boolean {
    return isTruthy(this.apply(item));
  }
}

/** Stands in where the closure of a method such as `find` or `max` is left out. */
export const IDENTITY: Closure = new Closure(1, ([item = null]) => item);
