import { Select } from '@mantine/core';
import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { Coins } from 'lucide-react';
import type { ReactElement } from 'react';
import { allOf, type Client, type Collection } from '../../client/index.ts';
import { BuiltInSource } from '../../protocol/analytics/collections.ts';
import { toText } from '../../protocol/json.ts';
import { fetchValues } from '../../tables/row-commands.ts';
import { ANALYTICS_KEY } from '../../ui/analytics/queries.ts';
import { useClient } from '../../ui/session.ts';

const MOST_CURRENCIES = 500;

/** Those that have an exchange rate, from or to them. */
function currenciesQuery(client: Client): UseQueryOptions<string[]> {
  const rates = { typeCode: 'DMDS', part: BuiltInSource.exchangeRates };
  const query = { data: allOf(), endRow: MOST_CURRENCIES };
  return {
    queryKey: [ANALYTICS_KEY, 'currencies'],
    async queryFn({ signal }) {
      const sides = ['CcyFrom', 'CcyTo'].map((name) =>
        fetchValues(client, rates, name, query, signal),
      );
      return (await Promise.all(sides)).flat().map(toText);
    },
  };
}

interface CurrencySelectProps {
  collection: Collection;
  /** Null for the datamart's own. */
  value: string | null;
  onChange: (currency: string | null) => void;
}

/** Nothing, for a datamart that converts no amounts. */
export function CurrencySelect({
  collection,
  value,
  onChange,
}: CurrencySelectProps): ReactElement | null {
  const { defaultCurrency } = collection;
  const known = useQuery({ ...currenciesQuery(useClient()), enabled: defaultCurrency !== null });
  if (defaultCurrency === null) return null;
  const current = value ?? defaultCurrency;
  return (
    <Select
      aria-label="Currency"
      w={104}
      leftSection={<Coins size={15} />}
      data={[...new Set([current, defaultCurrency, ...(known.data ?? [])])].sort()}
      value={current}
      onChange={(code) => onChange(code === defaultCurrency ? null : code)}
    />
  );
}
