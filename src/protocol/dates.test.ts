import { afterEach, expect, test, vi } from 'vitest';
import { toCalendarDate, toDateTime } from './dates.ts';
import { parseJson, stringifyJson } from './json.ts';
import { priceGridSchema } from './shapes/price-grid.ts';
import { fc, instants } from './testing/arbitraries.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['Etc/GMT+8', 480],
  ['Etc/GMT-13', -780],
])('a calendar date opened and saved in %s stays the same', (zone, offsetMinutes) => {
  vi.stubEnv('TZ', zone);
  expect(new Date().getTimezoneOffset()).toBe(offsetMinutes);

  for (const sent of ['"2031-07-01"', '"2031-07-01T00:00:00"', Date.UTC(2031, 6, 1)]) {
    const grid = priceGridSchema.parse(parseJson(`{"typedId":"1.PG","targetDate":${sent}}`));
    expect(stringifyJson(grid)).toContain('"targetDate":"2031-07-01"');
  }
});

test('text and epoch milliseconds give the same date-time', () => {
  fc.assert(
    fc.property(instants, (instant) => {
      const expected = instant.toISOString().slice(0, 19);
      const spellings = [instant.getTime(), instant.toISOString(), expected.replace('T', ' ')];
      expect(spellings.map(toDateTime)).toEqual([expected, expected, expected]);
    }),
  );
});

test('a zone moves a date-time but not a calendar date', () => {
  const zones = fc.constantFrom(['+13:00', 780], ['-0800', -480], ['+05:45', 345]);
  fc.assert(
    fc.property(instants, zones, (instant, [zone, minutes]) => {
      const local = new Date(instant.getTime() + minutes * 60_000).toISOString().slice(0, 19);
      expect(toDateTime(local + zone)).toBe(instant.toISOString().slice(0, 19));
      expect(toCalendarDate(local + zone)).toBe(local.slice(0, 10));
    }),
  );
});

test.each([
  '2031-02-29',
  '2031-13-01',
  '2031-07-01T25:00',
  '01.07.2031',
  '',
  1e18,
  NaN,
  true,
  null,
])('%o is not a date', (value) => {
  expect([toCalendarDate(value), toDateTime(value)]).toEqual([null, null]);
});
