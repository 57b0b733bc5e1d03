import { expect, test } from 'vitest';
import { Decimal } from './decimal.ts';
import { parseJson, sameValue, stringifyJson } from './json.ts';
import { fc, scalars } from './testing/arbitraries.ts';

const { value: jsonValues } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalars,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(fc.string(), tie('value'), { maxKeys: 4 }),
  ),
}));

test('any value survives writing and reading', () => {
  fc.assert(
    fc.property(jsonValues, (value) => {
      expect(parseJson(stringifyJson(value))).toEqual(value);
    }),
  );
});

test('what the built-in JSON writes keeps its meaning', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      expect(JSON.parse(stringifyJson(parseJson(text)))).toEqual(JSON.parse(text));
    }),
  );
});

test('no number passes through a binary float', () => {
  const text = '[0.1,2.50,9007199254740993,0.30000000000000000000001,-12]';
  expect(stringifyJson(parseJson(text))).toBe(text);
  expect(parseJson('[12,12.0]')).toEqual([12, Decimal.from('12.0')]);
});

test.each([
  '{"__proto__":{"isAdmin":true}}',
  '{"toJSON":"text","constructor":1}',
  '{"isLosslessNumber":true,"value":"1"}',
])('the keys of %s are plain data', (text) => {
  const value = parseJson(text);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(stringifyJson(value)).toBe(text);
});

test('numbers inside text stay text, and a decimal under any key is exact', () => {
  const text = '{"__proto__":0.10,"a\\"1.5":["2.50\\\\",0.5,1.5,7]}';
  expect(stringifyJson(parseJson(text))).toBe(text);
  expect(Object.getPrototypeOf(parseJson(text))).toBe(Object.prototype);
});

test('exactly the texts that the built-in parser takes are taken', () => {
  const pieces = fc.constantFrom(...'[],"\\-+.e019 '.split(''));
  const isTaken = (parse: (text: string) => unknown, text: string) => {
    try {
      parse(text);
      return true;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 5 }), (text) => {
      expect(isTaken(parseJson, `[0.25,${text}]`)).toBe(isTaken(JSON.parse, `[0.25,${text}]`));
    }),
    { numRuns: 3000 },
  );
});

test.each(['', '{"a":1,}', '[1 2]', '{"a":NaN}', '01', '01.5', '1.5.5', '[1.5,]', '1e99999'])(
  '"%s" is refused',
  (text) => {
    expect(() => parseJson(text)).toThrow(SyntaxError);
  },
);

test('values are the same when they mean the same', () => {
  expect(sameValue(Decimal.from('2.50'), Decimal.from('2.5'))).toBe(true);
  expect(sameValue(Decimal.from('2.00'), 2)).toBe(true);
  expect(sameValue(undefined, null)).toBe(true);
  expect(sameValue(Decimal.ZERO, null)).toBe(false);
  expect(sameValue('007', '7')).toBe(false);
});
