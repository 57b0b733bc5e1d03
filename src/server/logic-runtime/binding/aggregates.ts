/** Sums and their kin, as SQL has them: nulls are passed over, and no values give null. */
import {
  compare,
  dividedBy,
  fromJson,
  illegalArgument,
  plus,
  toJson,
  type Value,
} from '../../../logic/index.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import { toDecimal, toText, type Json } from '../../../protocol/json.ts';

/** The same text for values that are equal, whatever their scale. */
export function groupKey(values: readonly (Json | undefined)[]): string {
  const plain = (value: Json | undefined): Json | undefined =>
    value instanceof Decimal ? value.withoutTrailingZeros() : value;
  return JSON.stringify(values.map((value) => (value == null ? null : toText(plain(value)))));
}

/** In the order in which each group first occurs. */
export function groupsOf<Row>(
  rows: Iterable<Row>,
  keyOf: (row: Row) => string,
): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

export function numberIn(value: Json): Value {
  const number = typeof value === 'number' ? fromJson(value) : toDecimal(value);
  if (number === null) throw illegalArgument(`"${toText(value)}" is not a number.`);
  return number;
}

function sum(values: Json[]): Value {
  return values.reduce<Value>((total, value) => plus(total, numberIn(value)), Decimal.ZERO);
}

function extreme(values: Json[], sign: number): Value {
  return values
    .map(fromJson)
    .reduce((best, value) => (compare(value, best) * sign > 0 ? value : best));
}

const FUNCTIONS = new Map<string, (values: Json[]) => Value>([
  ['SUM', sum],
  ['AVG', (values) => dividedBy(sum(values), values.length)],
  ['MIN', (values) => extreme(values, -1)],
  ['MAX', (values) => extreme(values, 1)],
  ['COUNT', (values) => values.length],
  ['COUNTDISTINCT', (values) => groupsOf(values, (value) => groupKey([value])).size],
]);

export function aggregator(name: string): (values: readonly (Json | undefined)[]) => Json {
  const calculate = FUNCTIONS.get(name);
  if (!calculate) {
    throw illegalArgument(`"${name}" is not one of ${[...FUNCTIONS.keys()].join(', ')}.`);
  }
  return (values) => {
    const present = values.filter((value) => value != null);
    return present.length > 0 || name.startsWith('COUNT') ? toJson(calculate(present)) : null;
  };
}
