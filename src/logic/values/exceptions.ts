import type { ScriptError } from '../errors.ts';
import { GroovyObject } from './value.ts';

const SUBCLASSES = {
  Throwable: ['Exception', 'Error'],
  Error: ['AssertionError'],
  Exception: ['RuntimeException', 'ParseException'],
  RuntimeException: [
    'ArithmeticException',
    'ClassCastException',
    'DateTimeException',
    'GroovyRuntimeException',
    'IllegalArgumentException',
    'IllegalStateException',
    'IndexOutOfBoundsException',
    'NoSuchElementException',
    'NullPointerException',
    'UnsupportedOperationException',
    'XExpression',
  ],
  DateTimeException: ['DateTimeParseException', 'UnsupportedTemporalTypeException'],
  ClassCastException: ['GroovyCastException'],
  GroovyRuntimeException: ['MissingMethodException', 'MissingPropertyException'],
  IllegalArgumentException: [
    'NumberFormatException',
    'PatternSyntaxException',
    'IllegalFormatConversionException',
    'MissingFormatArgumentException',
  ],
  IndexOutOfBoundsException: ['ArrayIndexOutOfBoundsException', 'StringIndexOutOfBoundsException'],
};

const SUPERCLASS = new Map(
  Object.entries(SUBCLASSES).flatMap(([parent, names]) => names.map((name) => [name, parent])),
);

export const EXCEPTION_CLASS_NAMES: readonly string[] = ['Throwable', ...SUPERCLASS.keys()];

export function isKindOf(className: string, ancestor: string): boolean {
  const parent = SUPERCLASS.get(className);
  return className === ancestor || (parent !== undefined && isKindOf(parent, ancestor));
}

/** An error as a script holds it, after `catch` or before `throw`. */
export class GroovyException extends GroovyObject {
  readonly typeName: string;
  readonly error: ScriptError;

  constructor(error: ScriptError) {
    super();
    this.typeName = error.className;
    this.error = error;
  }

  override toString(): string {
    return this.error.message ? `${this.typeName}: ${this.error.message}` : this.typeName;
  }
}
