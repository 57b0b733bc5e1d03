import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDate, parseDateTime } from './dates.ts';

it.each([
  '2026-03-04',
  '2026/3/4',
  '20260304',
  '4.3.2026',
  '04/03/26',
  '04-Mar-26',
  '4. März 2026',
  'March 4th, 2026',
  'Wednesday, 4 March 2026',
  '04.03.2026 00:00',
  '2026-03-04T23:30:00-08:00',
])('reads %s as 4 March', (text) => expect(parseDate(text, 'dmy')).toBe('2026-03-04'));

it.each(['31/02/2026', '13/13/2026', '2026-03', '26-03-04', '4 Marble 2026', '1/2/2026 25:00'])(
  'refuses %s',
  (text) => expect(parseDate(text, 'dmy')).toBeNull(),
);

it('gives a time in UTC', () => {
  expect(parseDateTime('3/4/2026 12:05 AM', 'mdy')).toBe('2026-03-04T00:05:00');
  expect(parseDateTime('2026-03-04 23:30:10.5 -08:00', 'mdy')).toBe('2026-03-05T07:30:10');
});

it('reads what English and German locales write', () => {
  const days = fc.date({ min: new Date(0), max: new Date('2069-12-31'), noInvalidDate: true });
  const locales = fc.constantFrom('en-US', 'en-GB', 'de-DE', 'de-AT');
  const styles = fc.constantFrom('short', 'medium', 'long', 'full');
  fc.assert(
    fc.property(days, locales, styles, (day, locale, dateStyle) => {
      const text = day.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
      const order = locale === 'en-US' ? 'mdy' : 'dmy';
      expect(parseDate(text, order), text).toBe(day.toISOString().slice(0, 10));
    }),
    { seed: 1, numRuns: 300 },
  );
});
