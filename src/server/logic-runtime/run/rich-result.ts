/** What an element may return in place of a plain value. */
import { JsonConvertible, type Value } from '../../../logic/index.ts';
import type { ElementOutcome } from '../contract.ts';

export type Look = NonNullable<ElementOutcome['look']>;

/** It is drawn in a way of its own, as a matrix is. */
export abstract class RichResult extends JsonConvertible {
  abstract readonly resultType: string;
}

/** It stands for a plain value, which is what later elements see. */
export abstract class DressedValue extends JsonConvertible {
  readonly value: Value;

  constructor(value: Value) {
    super();
    this.value = value;
  }

  abstract look(): Look;

  content(): Value {
    return this.value;
  }
}
