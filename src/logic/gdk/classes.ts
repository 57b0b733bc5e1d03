/** The classes that a script can name. */
import { ScriptError } from '../errors.ts';
import { GroovyClass } from '../values/classes.ts';
import { GroovyMap, GroovySet } from '../values/collections.ts';
import { EXCEPTION_CLASS_NAMES, GroovyException } from '../values/exceptions.ts';
import { Members } from '../values/members.ts';
import { ANY, COLLECTION, MAP, nullable, optional, TEXT } from '../values/params.ts';
import { iterate, toList } from '../values/value.ts';
import { dateClasses } from './dates.ts';
import { numberClasses } from './number-classes.ts';
import { roundingClasses } from './rounding.ts';
import { stringClass } from './strings.ts';

const list = new Members(ANY);
list.method('new', [optional(COLLECTION)], (_, items = []) => toList(items));

const set = new Members(ANY);
set.method('new', [optional(COLLECTION)], (_, items = []) => new GroovySet(iterate(items)));

const map = new Members(ANY);
map.method('new', [optional(MAP)], (_, other) => GroovyMap.from(other?.entries() ?? []));

function exceptionClass(name: string): GroovyClass {
  const members = new Members(ANY);
  members.method(
    'new',
    [optional(nullable(TEXT))],
    (_, message) => new GroovyException(new ScriptError(name, message ?? '')),
  );
  return new GroovyClass(name, { members });
}

const ALL_CLASSES = [
  stringClass,
  ...numberClasses,
  ...roundingClasses,
  ...dateClasses,
  ...EXCEPTION_CLASS_NAMES.map(exceptionClass),
  ...['ArrayList', 'LinkedList'].map((name) => new GroovyClass(name, { members: list })),
  ...['HashSet', 'LinkedHashSet'].map((name) => new GroovyClass(name, { members: set })),
  ...['HashMap', 'LinkedHashMap'].map((name) => new GroovyClass(name, { members: map })),
  ...['Boolean', 'Number', 'Collection', 'List', 'Set', 'Map'].map((name) => new GroovyClass(name)),
];

export const CLASSES: ReadonlyMap<string, GroovyClass> = new Map(
  ALL_CLASSES.map((each) => [each.name, each]),
);
