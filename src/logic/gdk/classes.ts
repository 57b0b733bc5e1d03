/** The classes and the functions that a script can name. */
import { ScriptError } from '../errors.ts';
import { checkTextLength } from '../limits.ts';
import { strictlyEquals } from '../operations/comparison.ts';
import { GroovyClass } from '../values/classes.ts';
import { isList } from '../values/collections.ts';
import { EXCEPTION_CLASS_NAMES, GroovyException } from '../values/exceptions.ts';
import { Members } from '../values/members.ts';
import { ANY, ARGUMENTS, instanceOf, nullable, optional, param, TEXT } from '../values/params.ts';
import { display } from '../values/value.ts';
import { characterClasses } from './characters.ts';
import { collectionClasses } from './collection-classes.ts';
import { dateClasses, simpleDateFormatClass } from './dates.ts';
import { numberFormatClasses } from './decimal-format.ts';
import { format } from './format.ts';
import { localeClasses } from './locales.ts';
import { numberClasses } from './number-classes.ts';
import { regexClasses } from './regex.ts';
import { roundingClasses } from './rounding.ts';
import { streamClasses } from './streams.ts';
import { stringClass } from './strings.ts';
import { adjusterClasses } from './time/adjusters.ts';
import { formatterClass } from './time/formatters.ts';
import { temporalClasses } from './time/temporals.ts';
import { unitClasses } from './time/units.ts';

const EXCEPTION = instanceOf('Exception', GroovyException);

function exceptionClass(name: string): GroovyClass {
  const create = (message: string, cause?: GroovyException): GroovyException =>
    new GroovyException(Object.assign(new ScriptError(name, message), { cause: cause?.error }));
  const members = new Members(ANY);
  members.method('new', [optional(nullable(TEXT)), optional(EXCEPTION)], (_, message, cause) =>
    create(message ?? '', cause),
  );
  members.method('new', [EXCEPTION], (_, cause) => create(cause.toString(), cause));
  return new GroovyClass(name, { members });
}

const boolean = new Members(ANY);
boolean.method(
  ['new', 'valueOf', 'parseBoolean'],
  [ANY],
  (_, value) => display(value).toLowerCase() === 'true',
);

const objects = new Members(ANY);
objects.method('equals', [ANY, ANY], (_, left, right) => strictlyEquals(left, right));
objects.method('isNull', [ANY], (_, value) => value === null);
objects.method('nonNull', [ANY], (_, value) => value !== null);
objects.method('toString', [ANY, optional(TEXT)], (_, value, fallback = 'null') =>
  display(value ?? fallback),
);
objects.method(
  'requireNonNull',
  [ANY, optional(TEXT)],
  (_, value, message = 'A value is required.') => {
    if (value === null) throw new ScriptError('NullPointerException', message);
    return value;
  },
);

const CHARSET = optional(
  param(
    '"UTF-8"',
    (value): value is string => typeof value === 'string' && /^utf-?8$/i.test(value),
  ),
);

const urlEncoder = new Members(ANY);
urlEncoder.method('encode', [TEXT, CHARSET], (_, text) => {
  // A character grows to at most nine.
  checkTextLength(text.length * 9);
  return new URLSearchParams({ '': text }).toString().slice(1);
});

const urlDecoder = new Members(ANY);
urlDecoder.method('decode', [TEXT, CHARSET], (_, text) =>
  new URLSearchParams(`=${text.replaceAll('&', '%26')}`).get(''),
);

const uuid = new Members(ANY);
uuid.method('randomUUID', [], () => crypto.randomUUID());

/** These go before the host's names. The others come after, so that an element can be called Month. */
const IMPLICIT_CLASSES = [
  stringClass,
  ...characterClasses,
  ...numberClasses,
  ...roundingClasses,
  ...dateClasses,
  ...collectionClasses,
  ...EXCEPTION_CLASS_NAMES.map(exceptionClass),
  new GroovyClass('Boolean', {
    members: boolean,
    constants: Object.entries({ TRUE: true, FALSE: false }),
  }),
  new GroovyClass('Objects', { members: objects }),
  ...['Object', 'Number', 'CharSequence', 'GString', 'Collection', 'Closure'].map(
    (name) => new GroovyClass(name),
  ),
];

const OTHER_CLASSES = [
  ...regexClasses,
  ...streamClasses,
  new GroovyClass('URLEncoder', { members: urlEncoder }),
  new GroovyClass('URLDecoder', { members: urlDecoder }),
  new GroovyClass('UUID', { members: uuid }),
  ...localeClasses,
  ...numberFormatClasses,
  simpleDateFormatClass,
  ...temporalClasses,
  ...unitClasses,
  ...adjusterClasses,
  formatterClass,
];

export const IMPLICIT_CLASS_NAMES: ReadonlySet<string> = new Set(
  IMPLICIT_CLASSES.map(({ name }) => name),
);

export const CLASSES: ReadonlyMap<string, GroovyClass> = new Map(
  [...IMPLICIT_CLASSES, ...OTHER_CLASSES].map((each) => [each.name, each]),
);

const functions = new Members(ANY);
functions.method('sprintf', [TEXT, ARGUMENTS], (_, template, args) =>
  format(template, args.length === 1 && isList(args[0]) ? args[0] : args),
);

/** Its methods are called by their bare names. */
export const scriptFunctions = new GroovyClass('Script', { members: functions });
