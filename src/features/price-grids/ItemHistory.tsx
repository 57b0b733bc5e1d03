import { Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import {
  commands,
  idOf,
  UnknownCommandError,
  type Decimal,
  type ListItem,
} from '../../client/index.ts';
import type { PriceDecision } from '../../protocol/shapes/price-grid.ts';
import { formatChange, formatDateTime, formatValue } from '../../ui/format.ts';
import { PanelSection } from '../../ui/layout/PanelSection.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { workflowStatus } from '../../ui/workflow/status.ts';
import classes from './price-grids.module.css';

const CHANGE_PLACES = 6;

function changeOf({ price, earlierPrice }: PriceDecision): string | null {
  if (!price || !earlierPrice?.sign) return null;
  return formatChange(price.minus(earlierPrice).dividedBy(earlierPrice, CHANGE_PLACES));
}

function Entry({ decision }: { decision: PriceDecision }): ReactElement {
  const { verdict, price, earlierPrice, currency, userName, date, comment } = decision;
  const money = (amount: Decimal | null): string =>
    formatValue(amount, { formatType: 'MONEY', currency }) || 'No price';
  return (
    <li>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <Text size="sm">
          {earlierPrice && `${money(earlierPrice)} → `}
          <b>{money(price)}</b> {currency}{' '}
          <Text span inherit c="dimmed">
            {changeOf(decision)}
          </Text>
        </Text>
        <StatusBadge {...workflowStatus(verdict)} />
      </Group>
      <Text size="xs" c="dimmed">
        {[formatDateTime(date), userName].filter(Boolean).join(' · ')}
      </Text>
      {comment && (
        <Text size="sm" className={classes.comment}>
          {comment}
        </Text>
      )}
    </li>
  );
}

/** Every decision on the item's price, newest first. */
export function ItemHistory(props: { gridId: number; item: ListItem }): ReactElement | null {
  const { gridId, item } = props;
  const client = useClient();
  const query = useQuery({
    queryKey: ['price history', item.typedId],
    queryFn: ({ signal }) =>
      client.call(commands.priceGrids.history, {
        params: { listId: gridId, itemId: idOf(item) },
        signal,
      }),
  });
  if (query.error instanceof UnknownCommandError || query.data?.length === 0) return null;
  return (
    <PanelSection title="History">
      <Loaded query={query}>
        {(decisions) => (
          <ol className={classes.history} aria-label="History">
            {decisions.map((decision, index) => (
              <Entry key={index} decision={decision} />
            ))}
          </ol>
        )}
      </Loaded>
    </PanelSection>
  );
}
