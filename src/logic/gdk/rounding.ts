import type { Decimal, RoundingMode } from '../../protocol/decimal.ts';
import { illegalArgument, ScriptError } from '../errors.ts';
import { checkDigits } from '../limits.ts';
import { roundToPrecision } from '../operations/decimal-math.ts';
import { EnumConstant, enumClass, GroovyClass } from '../values/classes.ts';
import { Members } from '../values/members.ts';
import { ANY, instanceOf, INT, optional, param } from '../values/params.ts';
import { display, GroovyObject } from '../values/value.ts';

/** In the order of BigDecimal's older `ROUND_` constants. */
export const ROUNDING_MODES = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
  'UNNECESSARY',
] as const;

export type Rounding = (typeof ROUNDING_MODES)[number];
export type RoundingArgument = number | EnumConstant;

export const ROUNDING = param(
  'RoundingMode',
  (value): value is RoundingArgument =>
    typeof value === 'number' ||
    (value instanceof EnumConstant && value.typeName === 'RoundingMode'),
);

export function roundingOf(argument: RoundingArgument): Rounding {
  const mode = ROUNDING_MODES[typeof argument === 'number' ? argument : argument.ordinal];
  if (!mode) throw illegalArgument(`${display(argument)} is not a rounding mode.`);
  return mode;
}

/** Runs an operation that rounds. With UNNECESSARY it must come out the same either way. */
export function withRounding(mode: Rounding, round: (mode: RoundingMode) => Decimal): Decimal {
  if (mode !== 'UNNECESSARY') return round(mode);
  const result = round('DOWN');
  if (result.equals(round('UP'))) return result;
  const message = 'The number has to be rounded. Pass a mode such as RoundingMode.HALF_UP.';
  throw new ScriptError('ArithmeticException', message);
}

export function setScale(value: Decimal, scale: number, mode: Rounding): Decimal {
  checkDigits(scale);
  if (mode !== 'UNNECESSARY') return value.round(scale, mode);
  return withRounding(mode, value.round.bind(value, scale));
}

export class MathContext extends GroovyObject {
  readonly typeName = 'MathContext';
  readonly precision: number;
  readonly mode: Rounding;

  constructor(precision: number, mode: Rounding) {
    super();
    this.precision = precision;
    this.mode = mode;
  }
}

export const MATH_CONTEXT = instanceOf('MathContext', MathContext);

export function inContext(value: Decimal, { precision, mode }: MathContext): Decimal {
  return withRounding(mode, (rounding) => roundToPrecision(value, precision, rounding));
}

const mathContextStatics = new Members(ANY);

mathContextStatics.method(
  'new',
  [INT, optional(ROUNDING)],
  (_, precision, mode) =>
    new MathContext(precision, mode === undefined ? 'HALF_UP' : roundingOf(mode)),
);

export const roundingClasses: readonly GroovyClass[] = [
  enumClass('RoundingMode', ROUNDING_MODES),
  new GroovyClass('MathContext', {
    members: mathContextStatics,
    constants: Object.entries({
      DECIMAL32: new MathContext(7, 'HALF_EVEN'),
      DECIMAL64: new MathContext(16, 'HALF_EVEN'),
      DECIMAL128: new MathContext(34, 'HALF_EVEN'),
      UNLIMITED: new MathContext(0, 'HALF_UP'),
    }),
  }),
];
