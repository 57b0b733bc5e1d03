/** Small tools: random numbers, keys of several parts, percentiles, and the parts of objects. */
import { randomBytes } from 'node:crypto';
import {
  ANY,
  append,
  ARGUMENTS,
  compare,
  display,
  Double,
  equalityKey,
  fromJson,
  GroovyMap,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  Long,
  MAP,
  Members,
  NUMBER,
  plain,
  TEXT,
  toBigDecimal,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import { shortText } from '../run/item-state.ts';
import { evaluateArithmetic } from './eval-expression.ts';
import { handleMembers } from './handle.ts';

class MultiKey extends GroovyObject {
  readonly typeName = 'MultiKey';
  readonly keys: Value[];

  constructor(keys: Value[]) {
    super();
    this.keys = keys;
  }

  override get members(): MemberTable {
    return keyMembers;
  }

  override equalityKey(): string {
    return equalityKey(this.keys);
  }

  override toString(): string {
    return `MultiKey${display(this.keys)}`;
  }
}

export const keyMembers: Members<MultiKey> = new Members(instanceOf('MultiKey', MultiKey));

keyMembers.method('getKeys', [], ({ keys }) => [...keys]);
keyMembers.method('size', [], ({ keys }) => keys.length);
keyMembers.method('getKey', [INT], ({ keys }, index) => {
  const key = keys[index];
  if (key === undefined) throw illegalArgument(`The key has no part ${index}.`);
  return key;
});

/** It keeps every value, so its answers are exact. */
class Histogram extends GroovyObject {
  readonly typeName = 'AdaptiveHistogram';
  values: Value[] = [];

  override get members(): MemberTable {
    return histogramMembers;
  }
}

export const histogramMembers: Members<Histogram> = new Members(
  instanceOf('AdaptiveHistogram', Histogram),
);

histogramMembers.action('addValue', [NUMBER], ({ values }, value) => append(values, value));
histogramMembers.action('reset', [], (histogram) => (histogram.values = []));
histogramMembers.method(
  'getAccumCount',
  [NUMBER],
  ({ values }, bound) => values.filter((value) => compare(value, bound) <= 0).length,
);
histogramMembers.method('getValueForPercentile', [NUMBER], ({ values }, given) => {
  const percentile = toBigDecimal(given).toNumber();
  if (percentile < 0 || percentile > 100) throw illegalArgument('A percentile is 0 to 100.');
  const rank = Math.max(Math.ceil((values.length * percentile) / 100), 1);
  return values.sort(compare)[rank - 1] ?? null;
});

class Random extends GroovyObject {
  readonly typeName = 'Random';

  override get members(): MemberTable {
    return randomMembers;
  }
}

export const randomMembers: Members<Random> = new Members(instanceOf('Random', Random));

randomMembers.method('nextInt', [], () => randomBytes(4).readInt32BE());
randomMembers.method('nextInt', [INT], (_, bound) => {
  if (bound < 1) throw illegalArgument('The bound must be positive.');
  return Math.floor(Math.random() * bound);
});
randomMembers.method('nextLong', [], () => new Long(randomBytes(8).readBigInt64BE()));
randomMembers.method('nextDouble', [], () => new Double(Math.random()));
randomMembers.method('nextBoolean', [], () => Math.random() < 0.5);

/** From a row, a typed id or a number. */
export function idIn(object: Value): number | null {
  const named = object instanceof GroovyMap ? (object.get('id') ?? object.get('typedId')) : object;
  const digits = /^(\d{1,15})(\.[A-Z]\w*)?$/.exec(display(named))?.[1];
  return digits === undefined ? null : Number(digits);
}

const api = handleMembers();

api.method('multiKey', [ARGUMENTS], (_, keys) => new MultiKey(keys.map(plain)));
api.method('newAdaptiveHistogram', [], () => new Histogram());
api.method('random', [], () => new Random());
api.method('evalExpression', [TEXT], (_, text) => new Double(evaluateArithmetic(text)));

api.method('getId', [ANY], (_, object) => fromJson(idIn(object)));
api.method('entityRef', [MAP], (_, row) => {
  const id = idIn(row);
  if (id === null) throw illegalArgument('The object has no id.');
  return String(id);
});
api.method('getProperty', [ANY, TEXT], (_, object, path) => {
  let value = object;
  for (const name of shortText(path).split('.'))
    value = value instanceof GroovyMap ? value.get(name) : null;
  return value;
});

export { api as utilityApi };
