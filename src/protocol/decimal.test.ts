import { expect, test } from 'vitest';
import { Decimal } from './decimal.ts';
import { parseJson, stringifyJson } from './json.ts';
import { decimals, fc } from './testing/arbitraries.ts';

const places = fc.integer({ min: -3, max: 12 });

test('9.50 less 15% is exactly 8.075, and so 8.08', () => {
  const { price, discount } = parseJson('{"price":9.50,"discount":0.15}');
  const net = price.times(Decimal.ONE.minus(discount));
  expect(stringifyJson([net, net.round(2), net.negated().round(2)])).toBe('[8.0750,8.08,-8.08]');
});

test.each([
  ['UP', '3 4 3 3 -3 -3'],
  ['DOWN', '2 3 2 2 -2 -2'],
  ['CEILING', '3 4 3 3 -2 -2'],
  ['FLOOR', '2 3 2 2 -3 -3'],
  ['HALF_UP', '3 4 2 3 -3 -2'],
  ['HALF_DOWN', '2 3 2 3 -2 -2'],
  ['HALF_EVEN', '2 4 2 3 -2 -2'],
])('rounding %s', (mode, expected) => {
  const values = ['2.5', '3.5', '2.49', '2.51', '-2.5', '-2.1'];
  expect(values.map((text) => Decimal.from(text).round(0, mode)).join(' ')).toBe(expected);
});

test.each([
  ['2.50', '2.50'],
  ['-.5', '-0.5'],
  ['+7.', '7'],
  ['0E-13', '0.0000000000000'],
  ['1.5e3', '1500'],
  ['-0.00', '0.00'],
])('%s prints as %s', (text, printed) => {
  expect(String(Decimal.parse(text))).toBe(printed);
});

test.each(['', '.', '-', 'e5', '1,5', '1 000', '0x1F', 'NaN', '1e999999999'])(
  '"%s" is not a number',
  (text) => {
    expect(Decimal.parse(text)).toBeNull();
  },
);

test('printing and parsing keep the value and its decimal places', () => {
  fc.assert(
    fc.property(decimals, (value) => {
      expect(Decimal.parse(String(value))).toEqual(value.round(Math.max(0, value.scale)));
    }),
  );
});

test('sums and products are exact', () => {
  fc.assert(
    fc.property(decimals, decimals, decimals, (a, b, c) => {
      expect(a.plus(b).minus(b).compare(a)).toBe(0);
      expect(a.times(b.plus(c))).toEqual(a.times(b).plus(a.times(c)));
    }),
  );
});

test('dividing undoes multiplying', () => {
  fc.assert(
    fc.property(
      decimals,
      decimals.filter((b) => b.sign !== 0),
      (a, b) => {
        expect(a.times(b).dividedBy(b, a.scale)).toEqual(a);
      },
    ),
  );
  expect(() => Decimal.ONE.dividedBy(Decimal.ZERO, 2)).toThrow('Division by zero');
});

test('a rounded quotient is off by at most half of its last place', () => {
  fc.assert(
    fc.property(
      decimals,
      decimals.filter((b) => b.sign !== 0),
      places,
      (a, b, scale) => {
        const error = a.dividedBy(b, scale).times(b).minus(a).abs();
        expect(error.compare(b.abs().times(new Decimal(5n, scale + 1)))).toBeLessThan(1);
      },
    ),
  );
});

test('rounding agrees with Intl.NumberFormat', () => {
  const modes = fc.constantFrom(
    ['HALF_UP', 'halfExpand'],
    ['HALF_EVEN', 'halfEven'],
    ['FLOOR', 'floor'],
    ['UP', 'expand'],
  );
  fc.assert(
    fc.property(decimals, fc.nat(12), modes, (value, scale, [mode, roundingMode]) => {
      const format = new Intl.NumberFormat('en', {
        minimumFractionDigits: scale,
        maximumFractionDigits: scale,
        roundingMode,
        useGrouping: false,
        signDisplay: 'negative',
      });
      expect(String(value.round(scale, mode))).toBe(format.format(String(value)));
    }),
  );
});

test('nothing is lost where the digits outgrow a float', () => {
  const nearLimits = fc
    .tuple(fc.constantFrom(0n, 2n ** 26n, 2n ** 52n, 2n ** 53n, 10n ** 15n), fc.bigInt(-9n, 9n))
    .chain(([limit, offset]) => fc.constantFrom(limit + offset, offset - limit));
  fc.assert(
    fc.property(nearLimits, nearLimits, (a, b) => {
      const [left, right] = [new Decimal(a, 0), new Decimal(b, 0)];
      expect(left.plus(right)).toEqual(new Decimal(a + b, 0));
      expect(left.minus(right.shift(-1))).toEqual(new Decimal(a * 10n - b, 1));
      expect(left.times(right)).toEqual(new Decimal(a * b, 0));
      expect(left.compare(right)).toBe(Math.sign(Number(a - b)));
      fc.pre(b !== 0n);
      expect(left.dividedBy(right, 0, 'DOWN')).toEqual(new Decimal(a / b, 0));
    }),
    { numRuns: 2000 },
  );
});
