import { Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import {
  fetchOf,
  idOf,
  priceGridItemSchema,
  where,
  type PriceGridItem,
} from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { formatValue } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { gridsQuery } from './queries.ts';
import { STATES } from './states.ts';

function describe(item: PriceGridItem): string {
  const { currency, activePrice, resultPrice } = item;
  const money = (price: typeof activePrice): string =>
    `${formatValue(price, { formatType: 'MONEY', currency })} ${currency ?? ''}`;
  const active = activePrice ? `Active ${money(activePrice)}` : 'No active price';
  return resultPrice && itemState(item) !== 'approved'
    ? `${active} · proposed ${money(resultPrice)}`
    : active;
}

/** For a product's page: its price in each grid. */
export function ProductPricesCard({ sku }: { sku: string }): ReactElement {
  const client = useClient();
  const { data: grids } = useQuery(gridsQuery(client));
  const query = useQuery({
    queryKey: ['prices of', sku],
    queryFn: ({ signal }) =>
      collectRows(
        client.pages(fetchOf('PGI', priceGridItemSchema), {
          body: { data: where.equals('sku', sku) },
          signal,
        }),
      ),
  });

  return (
    <Card title="Prices" description={query.data?.length === 0 ? 'It is in no price grid.' : null}>
      <Loaded query={query}>
        {(items) =>
          items.map((item) => (
            <LinkRow
              key={item.typedId}
              to="/price-grids/$gridId"
              params={{ gridId: String(item.priceGridId) }}
              search={{ q: sku, item: String(idOf(item)) }}
            >
              <Text size="sm" fw={600} truncate>
                {grids?.find((grid) => idOf(grid) === item.priceGridId)?.label}
              </Text>
              <Group gap="sm" justify="flex-end">
                <Text size="sm">{describe(item)}</Text>
                <StatusBadge {...STATES[itemState(item)]} />
              </Group>
            </LinkRow>
          ))
        }
      </Loaded>
    </Card>
  );
}
