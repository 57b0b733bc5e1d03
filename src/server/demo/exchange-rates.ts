/** Made-up monthly exchange rates, which swing a little around today's. */
import { dayBefore } from '../../protocol/dates.ts';
import { Decimal } from '../../protocol/decimal.ts';
import type { Json } from '../../protocol/json.ts';
import { EXCHANGE_RATES } from './catalogue.ts';

const CURRENT_RATES = new Map<string, string>(Object.entries(EXCHANGE_RATES));
const MONTHS_BACK = 26;

export const RATE_HEADER = ['CcyFrom', 'CcyTo', 'CcyValidFrom', 'CcyValidTo', 'CcyExchangeRate'];

/** Units of the currency for one euro, in the month of `date`. */
export function perEuro(currency: string, date: string): Decimal {
  if (currency === 'EUR') return Decimal.ONE;
  const month = Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7));
  const swing = Math.round(20 * Math.sin(month / 4 + currency.charCodeAt(0)));
  return Decimal.from(CURRENT_RATES.get(currency) ?? 1).times(new Decimal(1000 + swing, 3));
}

function monthStart(monthsAgo: number): string {
  const now = new Date();
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - monthsAgo))
    .toISOString()
    .slice(0, 10);
}

/** Each pair in one direction, since a query inverts a rate itself. The last month's have no end. */
export function rateRows(): Json[][] {
  const currencies = [...CURRENT_RATES.keys()];
  const pairs = currencies.flatMap((from, index) =>
    currencies.slice(index + 1).map((to) => ({ from, to })),
  );
  return Array.from({ length: MONTHS_BACK + 1 }).flatMap((_, monthsAgo) => {
    const start = monthStart(monthsAgo);
    const end = monthsAgo === 0 ? null : dayBefore(monthStart(monthsAgo - 1));
    return pairs.map(({ from, to }) => [
      from,
      to,
      start,
      end,
      perEuro(to, start).dividedBy(perEuro(from, start), 6),
    ]);
  });
}
