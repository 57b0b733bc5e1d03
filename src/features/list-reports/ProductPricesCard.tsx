import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import {
  commands,
  fetchOf,
  idOf,
  listItemSchema,
  where,
  type Client,
  type Decimal,
  type ListItem,
} from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { formatValue } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import {
  SELLING_KINDS,
  useKnownLists,
  type KnownList,
  type ListKind,
} from '../../ui/lists/reports/known-lists.ts';
import { ListRow } from '../../ui/lists/reports/ListRow.tsx';
import { useClient } from '../../ui/session.ts';

interface Price {
  list: KnownList;
  item: ListItem;
}

function readItems(
  client: Client,
  kind: ListKind,
  sku: string,
  signal: AbortSignal,
): Promise<ListItem[]> {
  if (kind === 'PL') {
    return collectRows(
      client.pages(commands.listReports.pricesOfProduct, { params: { sku }, signal }),
    );
  }
  const body = { data: where.equals('sku', sku) };
  return collectRows(client.pages(fetchOf(`${kind}I`, listItemSchema), { body, signal }));
}

/** In the order of the lists. */
async function readPrices(
  client: Client,
  lists: readonly KnownList[],
  sku: string,
  signal: AbortSignal,
): Promise<Price[]> {
  const kinds = [...new Set(lists.map(({ kind }) => kind))];
  const found = await Promise.all(kinds.map((kind) => readItems(client, kind, sku, signal)));
  return lists.flatMap((list) =>
    (found[kinds.indexOf(list.kind)] ?? [])
      .filter((item) => Number(item.pricelistId ?? item.priceGridId) === idOf(list))
      .map((item) => ({ list, item })),
  );
}

function PriceRow({ list, item }: Price): ReactElement {
  const { sku, key2, currency, activePrice, resultPrice } = item;
  const money = (price: Decimal): string =>
    [formatValue(price, { formatType: 'MONEY', currency }), currency].filter(Boolean).join(' ');
  const isGrid = list.kind === 'PG';
  const price = isGrid ? activePrice : resultPrice;
  const state = itemState(item);
  const proposal = { open: 'proposed', submitted: 'waiting', denied: 'denied', approved: null }[
    state
  ];

  return (
    <ListRow list={list} detail={key2} search={{ q: sku, item: String(idOf(item)) }}>
      <Text span inherit fw={price ? 600 : undefined}>
        {price ? money(price) : `No ${isGrid ? 'active ' : ''}price`}
      </Text>
      {isGrid && proposal && resultPrice && (
        <Text size="xs" c="dimmed">
          {money(resultPrice)} {proposal}
        </Text>
      )}
    </ListRow>
  );
}

function Prices({ sku, lists }: { sku: string; lists: readonly KnownList[] }): ReactElement {
  const client = useClient();
  const query = useQuery({
    queryKey: ['prices of', sku, lists.map(({ typedId }) => typedId)],
    queryFn: ({ signal }) => readPrices(client, lists, sku, signal),
  });
  return (
    <Loaded query={query}>
      {(prices) =>
        prices.length > 0 ? (
          prices.map((price) => <PriceRow key={price.item.typedId} {...price} />)
        ) : (
          <Text size="sm" c="dimmed" px="md" pb="sm">
            It is in no list yet.
          </Text>
        )
      }
    </Loaded>
  );
}

/** For a product's page: its price in each list that the user may see. */
export function ProductPricesCard({ sku }: { sku: string }): ReactElement | null {
  const query = useKnownLists(SELLING_KINDS);
  if (query.data?.length === 0) return null;
  return (
    <Card title="Prices">
      <Loaded query={query}>{(lists) => <Prices sku={sku} lists={lists} />}</Loaded>
    </Card>
  );
}
