/** The static side of numbers: `Math`, `BigDecimal.ZERO`, `Integer.parseInt` and the like. */
import { Decimal } from '../../protocol/decimal.ts';
import { absolute } from '../operations/arithmetic.ts';
import { exactDecimal } from '../operations/decimal-math.ts';
import { NUMBER_CASTS, parseNumber } from '../operations/types.ts';
import { GroovyClass } from '../values/classes.ts';
import { Members } from '../values/members.ts';
import {
  Double,
  Long,
  toBigDecimal,
  toLong,
  toPrimitiveDouble,
  type GroovyNumber,
} from '../values/numbers.ts';
import { ANY, NUMBER, TEXT } from '../values/params.ts';
import type { Value } from '../values/value.ts';
import { greater, lesser, roundToLong } from './numbers.ts';
import { ROUNDING_MODES } from './rounding.ts';

/** `Math` knows only int, long and double, and takes the first that holds every operand. */
function asMathType(result: GroovyNumber, operands: GroovyNumber[]): GroovyNumber {
  if (operands.every((operand) => typeof operand === 'number')) return result;
  const areLongs = operands.every((each) => typeof each === 'number' || each instanceof Long);
  return areLongs ? toLong(result) : NUMBER_CASTS.Double(result);
}

const math = new Members(ANY);

math.method('max', [NUMBER, NUMBER], (_, ...pair) => asMathType(greater(...pair), pair));
math.method('min', [NUMBER, NUMBER], (_, ...pair) => asMathType(lesser(...pair), pair));
math.method('abs', [NUMBER], (_, number) => asMathType(absolute(number), [number]));
math.method('round', [NUMBER], (_, number) => roundToLong(toPrimitiveDouble(number)));
math.method(
  'pow',
  [NUMBER, NUMBER],
  (_, base, exponent) => new Double(toPrimitiveDouble(base) ** toPrimitiveDouble(exponent)),
);
for (const name of ['ceil', 'floor', 'sqrt', 'exp', 'log', 'log10'] as const) {
  math.method(name, [NUMBER], (_, number) => new Double(Math[name](toPrimitiveDouble(number))));
}

const bigDecimal = new Members(ANY);

bigDecimal.method('new', [TEXT], (_, text) => parseNumber('BigDecimal', text));
bigDecimal.method('new', [NUMBER], (_, number) => {
  const isFiniteFloat = number instanceof Double && Number.isFinite(number.value);
  return isFiniteFloat ? exactDecimal(number.value) : toBigDecimal(number);
});
bigDecimal.method('valueOf', [NUMBER], (_, number) => toBigDecimal(number));

function boxClass(
  name: keyof typeof NUMBER_CASTS,
  parserName: string,
  constants: Record<string, Value> = {},
): GroovyClass {
  const members = new Members(ANY);
  members.method(['new', 'valueOf', parserName], [TEXT], (_, text) => parseNumber(name, text));
  members.method(['new', 'valueOf'], [NUMBER], (_, number) => NUMBER_CASTS[name](number));
  return new GroovyClass(name, { members, constants: Object.entries(constants) });
}

export const numberClasses: readonly GroovyClass[] = [
  new GroovyClass('Math', {
    members: math,
    constants: Object.entries({ PI: new Double(Math.PI), E: new Double(Math.E) }),
  }),
  new GroovyClass('BigDecimal', {
    members: bigDecimal,
    constants: [
      ...Object.entries({ ZERO: Decimal.ZERO, ONE: Decimal.ONE, TEN: Decimal.from(10) }),
      ...ROUNDING_MODES.map((name, code) => [`ROUND_${name}`, code] as const),
    ],
  }),
  boxClass('Integer', 'parseInt', { MAX_VALUE: 2 ** 31 - 1, MIN_VALUE: -(2 ** 31) }),
  boxClass('Long', 'parseLong', {
    MAX_VALUE: new Long(2n ** 63n - 1n),
    MIN_VALUE: new Long(-(2n ** 63n)),
  }),
  boxClass('Double', 'parseDouble', { MAX_VALUE: new Double(Number.MAX_VALUE) }),
  boxClass('Float', 'parseFloat'),
  boxClass('BigInteger', 'valueOf', { ZERO: 0n, ONE: 1n }),
];
