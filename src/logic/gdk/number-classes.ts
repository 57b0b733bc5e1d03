/** The static side of numbers: `Math`, `BigDecimal.ZERO`, `Integer.parseInt` and the like. */
import { Decimal } from '../../protocol/decimal.ts';
import { illegalArgument, ScriptError } from '../errors.ts';
import { checkDigits } from '../limits.ts';
import { absolute, add, compareNumbers, divideWhole, subtract } from '../operations/arithmetic.ts';
import { bounded, exactDecimal } from '../operations/decimal-math.ts';
import { NUMBER_CASTS, parseNumber } from '../operations/number-casts.ts';
import { GroovyClass } from '../values/classes.ts';
import { Members } from '../values/members.ts';
import {
  Double,
  isNumber,
  Long,
  toBigDecimal,
  toBigInteger,
  toLong,
  toPrimitiveDouble,
  type GroovyNumber,
} from '../values/numbers.ts';
import { ANY, INT, NUMBER, optional, param, TEXT, WHOLE } from '../values/params.ts';
import { display, type Value } from '../values/value.ts';
import { floorModulo, greater, lesser, roundToLong } from './numbers.ts';
import { inContext, MATH_CONTEXT, ROUNDING_MODES } from './rounding.ts';

/** `Math` knows only int, long and double, and takes the first that holds every operand. */
function asMathType(result: GroovyNumber, operands: GroovyNumber[]): GroovyNumber {
  if (operands.every((operand) => typeof operand === 'number')) return result;
  const areLongs = operands.every((each) => typeof each === 'number' || each instanceof Long);
  return areLongs ? toLong(result) : NUMBER_CASTS.Double(result);
}

const TEXT_OR_NUMBER = param(
  'String or Number',
  (value) => typeof value === 'string' || isNumber(value),
);

const FUNCTIONS = [
  ...(['ceil', 'floor', 'sqrt', 'cbrt', 'exp', 'expm1', 'log', 'log10', 'log1p'] as const),
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const),
];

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
for (const name of FUNCTIONS) {
  math.method(name, [NUMBER], (_, number) => new Double(Math[name](toPrimitiveDouble(number))));
}
for (const name of ['atan2', 'hypot'] as const) {
  math.method(
    name,
    [NUMBER, NUMBER],
    (_, left, right) => new Double(Math[name](toPrimitiveDouble(left), toPrimitiveDouble(right))),
  );
}
for (const [name, convert] of Object.entries<(float: number) => number>({
  signum: Math.sign,
  rint: (float) => (Math.abs(float % 1) === 0.5 ? 2 * Math.round(float / 2) : Math.round(float)),
  toRadians: (degrees) => degrees * (Math.PI / 180),
  toDegrees: (radians) => radians * (180 / Math.PI),
})) {
  math.method(name, [NUMBER], (_, number) => new Double(convert(toPrimitiveDouble(number))));
}
math.method('floorMod', [WHOLE, WHOLE], (_, ...pair) => floorModulo(...pair));
math.method('floorDiv', [WHOLE, WHOLE], (_, dividend, divisor) => {
  const quotient = divideWhole(dividend, divisor);
  const isExact = compareNumbers(floorModulo(dividend, divisor), 0) === 0;
  return !isExact && toBigInteger(dividend) < 0n !== toBigInteger(divisor) < 0n
    ? subtract(quotient, 1)
    : quotient;
});
math.method('random', [], () => new Double(Math.random()));

/** Every digit of a float, where `valueOf` takes only those that it prints. */
function newBigDecimal(source: string | GroovyNumber): Decimal {
  if (typeof source === 'string') return toBigDecimal(parseNumber('BigDecimal', source));
  const isFiniteFloat = source instanceof Double && Number.isFinite(source.value);
  return isFiniteFloat ? exactDecimal(source.value) : toBigDecimal(source);
}

function checkRadix(radix: number): number {
  if (radix < 2 || radix > 36) throw illegalArgument(`${radix} is not a radix from 2 to 36.`);
  return radix;
}

function parseInRadix(text: string, radix: number): string {
  checkDigits(text.length);
  const digits = text.replace(/^[+-]/, '').split('');
  const number = Number.parseInt(text, checkRadix(radix));
  const isWellFormed = digits.every((digit) => !Number.isNaN(Number.parseInt(digit, radix)));
  if (isWellFormed && Number.isSafeInteger(number)) return String(number);
  throw new ScriptError('NumberFormatException', `"${text}" is not a number in radix ${radix}.`);
}

const bigDecimal = new Members(ANY);

bigDecimal.method('new', [TEXT_OR_NUMBER, optional(MATH_CONTEXT)], (_, source, context) =>
  context ? inContext(newBigDecimal(source), context) : newBigDecimal(source),
);
bigDecimal.method(['new', 'valueOf'], [WHOLE, INT], (_, digits, scale) =>
  bounded(new Decimal(toBigInteger(digits), scale)),
);
bigDecimal.method('valueOf', [NUMBER], (_, number) => toBigDecimal(number));

function boxClass(
  name: keyof typeof NUMBER_CASTS,
  parserName: string,
  constants: Record<string, Value> = {},
): GroovyClass {
  const members = new Members(ANY);
  members.method(['new', 'valueOf', parserName], [TEXT], (_, text) => parseNumber(name, text));
  members.method(['new', 'valueOf'], [NUMBER], (_, number) => NUMBER_CASTS[name](number));
  members.method(['valueOf', parserName], [TEXT, INT], (_, text, radix) =>
    parseNumber(name, parseInRadix(text, radix)),
  );
  members.method('toString', [NUMBER], (_, number) => display(NUMBER_CASTS[name](number)));
  members.method('toString', [WHOLE, INT], (_, number, radix) =>
    toBigInteger(number).toString(checkRadix(radix)),
  );
  members.method('compare', [NUMBER, NUMBER], (_, ...pair) => compareNumbers(...pair));
  for (const [verb, combine] of Object.entries({ max: greater, min: lesser, sum: add })) {
    members.method(verb, [NUMBER, NUMBER], (_, ...pair) => NUMBER_CASTS[name](combine(...pair)));
  }
  members.method('isNaN', [NUMBER], (_, number) => Number.isNaN(toPrimitiveDouble(number)));
  for (const [notation, radix] of Object.entries({ Binary: 2, Octal: 8, Hex: 16 })) {
    members.method(`to${notation}String`, [WHOLE], (_, number) =>
      BigInt.asUintN(name === 'Integer' ? 32 : 64, toBigInteger(number)).toString(radix),
    );
  }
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
  boxClass('Double', 'parseDouble', {
    MAX_VALUE: new Double(Number.MAX_VALUE),
    MIN_VALUE: new Double(Number.MIN_VALUE),
    POSITIVE_INFINITY: new Double(Infinity),
    NEGATIVE_INFINITY: new Double(-Infinity),
    NaN: new Double(NaN),
  }),
  boxClass('Float', 'parseFloat'),
  boxClass('BigInteger', 'valueOf', { ZERO: 0n, ONE: 1n, TWO: 2n, TEN: 10n }),
];
