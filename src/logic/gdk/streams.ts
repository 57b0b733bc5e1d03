/** Java's streams, Optional, Collectors and Comparator. A stream here works step by step, not item by item. */
import { ScriptError } from '../errors.ts';
import { GroovyClass } from '../values/classes.ts';
import { Closure, IDENTITY } from '../values/closure.ts';
import { GroovyMap, GroovySet } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import { Long, toInteger } from '../values/numbers.ts';
import {
  ANY,
  CLOSURE,
  COLLECTION,
  instanceOf,
  optional,
  rest,
  TEXT,
  WHOLE,
} from '../values/params.ts';
import {
  appendAll,
  display,
  equalityKey,
  GroovyObject,
  iterate,
  joinText,
  toList,
  type Value,
} from '../values/value.ts';
import { groupBy } from './iterables.ts';
import { collect, filter } from './objects.ts';
import { comparatorOf, distinct, extreme, sorted } from './ordering.ts';

class Stream extends GroovyObject {
  readonly typeName = 'Stream';
  readonly list: Value[];

  constructor(list: Value[]) {
    super();
    this.list = list;
  }

  override items(): Iterable<Value> {
    return this.list;
  }
}

class Optional extends GroovyObject {
  readonly typeName = 'Optional';
  readonly value: Value;

  constructor(value: Value = null) {
    super();
    this.value = value;
  }

  override isTruthy(): boolean {
    return this.value !== null;
  }

  override toString(): string {
    return this.value === null ? 'Optional.empty' : `Optional[${display(this.value)}]`;
  }
}

class Collector extends GroovyObject {
  readonly typeName = 'Collector';
  readonly gather: (items: Value[]) => Value;

  constructor(gather: (items: Value[]) => Value) {
    super();
    this.gather = gather;
  }
}

const COLLECTOR = instanceOf('Collector', Collector);
const TO_LIST = new Collector(toList);
const BY_EQUALS = new Closure(1, ([item = null]) => equalityKey(item));

function reduce(items: Value[], start: Value, combine: Closure): Value {
  return items.reduce((result, item) => combine.call([result, item]), start);
}

function countOf(items: Value[]): Long {
  return new Long(BigInt(items.length));
}

export const streamSources = new Members(COLLECTION);

streamSources.method('stream', [], (collection) => new Stream(toList(collection)));

export const streams = new Members(instanceOf('Stream', Stream));

streams.method('filter', [CLOSURE], ({ list }, predicate) => new Stream(filter(list, predicate)));
streams.method('map', [CLOSURE], ({ list }, transform) => new Stream(collect(list, transform)));
streams.method('flatMap', [CLOSURE], ({ list }, transform) => {
  const results: Value[] = [];
  for (const item of list) appendAll(results, iterate(transform.apply(item)));
  return new Stream(results);
});
streams.method('sorted', [optional(CLOSURE)], ({ list }, order) => new Stream(sorted(list, order)));
streams.method('distinct', [], ({ list }) => new Stream(distinct(list, BY_EQUALS)));
streams.method(
  'limit',
  [WHOLE],
  ({ list }, count) => new Stream(list.slice(0, Math.max(toInteger(count), 0))),
);
streams.method(
  'skip',
  [WHOLE],
  ({ list }, count) => new Stream(list.slice(Math.max(toInteger(count), 0))),
);
streams.method('count', [], ({ list }) => countOf(list));
streams.method('toList', [], toList);
streams.method('collect', [COLLECTOR], ({ list }, { gather }) => gather(list));
streams.method('anyMatch', [CLOSURE], ({ list }, predicate) =>
  list.some((item) => predicate.test(item)),
);
streams.method('allMatch', [CLOSURE], ({ list }, predicate) =>
  list.every((item) => predicate.test(item)),
);
streams.method(
  'noneMatch',
  [CLOSURE],
  ({ list }, predicate) => !list.some((item) => predicate.test(item)),
);
streams.method(['findFirst', 'findAny'], [], ({ list }) => new Optional(list[0]));
streams.method('min', [CLOSURE], ({ list }, order) => new Optional(extreme(list, -1, order)));
streams.method('max', [CLOSURE], ({ list }, order) => new Optional(extreme(list, 1, order)));
streams.method('reduce', [ANY, CLOSURE], ({ list }, start, combine) =>
  reduce(list, start, combine),
);
streams.method(
  'reduce',
  [CLOSURE],
  ({ list: [first = null, ...others] }, combine) => new Optional(reduce(others, first, combine)),
);

export const optionals = new Members(instanceOf('Optional', Optional));

optionals.method('isPresent', [], ({ value }) => value !== null);
optionals.method('isEmpty', [], ({ value }) => value === null);
optionals.method(['get', 'orElseThrow'], [], ({ value }) => {
  if (value === null) throw new ScriptError('NoSuchElementException', 'The Optional is empty.');
  return value;
});
optionals.method('orElse', [ANY], ({ value }, other) => value ?? other);
optionals.method('orElseGet', [CLOSURE], ({ value }, make) => value ?? make.call([]));
optionals.method(
  'map',
  [CLOSURE],
  ({ value }, transform) => new Optional(value === null ? null : transform.call([value])),
);
optionals.method(
  'filter',
  [CLOSURE],
  ({ value }, predicate) => new Optional(value !== null && predicate.test(value) ? value : null),
);
optionals.action(
  'ifPresent',
  [CLOSURE],
  ({ value }, visit) => value !== null && visit.call([value]),
);

function toMap(items: Value[], keyOf: Closure, valueOf: Closure, merge?: Closure): GroovyMap {
  const map = new GroovyMap();
  for (const item of items) {
    const [key, value] = [keyOf.apply(item), valueOf.apply(item)];
    if (!map.has(key)) map.set(key, value);
    else if (merge) map.set(key, merge.call([map.get(key), value]));
    else throw new ScriptError('IllegalStateException', `The key ${display(key)} occurs twice.`);
  }
  return map;
}

const collectors = new Members(ANY);

collectors.method('toList', [], () => TO_LIST);
collectors.method('toSet', [], () => new Collector((items) => new GroovySet(items)));
collectors.method('counting', [], () => new Collector(countOf));
collectors.method(
  'joining',
  [optional(TEXT)],
  (_, separator = '') => new Collector((items) => joinText(items, separator, display)),
);
collectors.method(
  'toMap',
  [CLOSURE, CLOSURE, optional(CLOSURE)],
  (_, ...closures) => new Collector((items) => toMap(items, ...closures)),
);
collectors.method(
  'groupingBy',
  [CLOSURE, optional(COLLECTOR)],
  (_, keyOf, { gather } = TO_LIST) => new Collector((items) => groupBy(items, keyOf, gather)),
);

/** A comparator is a closure with two parameters. */
export function comparing(keyOf: Closure, sign: 1 | -1 = 1): Closure {
  const comparator = comparatorOf(keyOf);
  return new Closure(2, ([left = null, right = null]) => (sign * comparator(left, right)) | 0);
}

export const comparators = new Members(CLOSURE);

comparators.method('reversed', [], (order) => comparing(order, -1));
comparators.method('thenComparing', [CLOSURE], (first, second) => {
  const [byFirst, bySecond] = [comparatorOf(first), comparatorOf(second)];
  return new Closure(
    2,
    ([left = null, right = null]) => byFirst(left, right) || bySecond(left, right),
  );
});

const comparatorStatics = new Members(ANY);

comparatorStatics.method('comparing', [CLOSURE], (_, keyOf) => comparing(keyOf));
comparatorStatics.method('naturalOrder', [], () => comparing(IDENTITY));
comparatorStatics.method('reverseOrder', [], () => comparing(IDENTITY, -1));

const streamStatics = new Members(ANY);

streamStatics.method('of', [rest(ANY)], (_, items) => new Stream(items));

const optionalStatics = new Members(ANY);

optionalStatics.method(['of', 'ofNullable'], [ANY], (_, value) => new Optional(value));
optionalStatics.method('empty', [], () => new Optional());

export const streamClasses: readonly GroovyClass[] = [
  new GroovyClass('Stream', { members: streamStatics }),
  new GroovyClass('Optional', { members: optionalStatics }),
  new GroovyClass('Collectors', { members: collectors }),
  new GroovyClass('Comparator', { members: comparatorStatics }),
];
