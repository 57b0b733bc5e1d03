import { Button, Group } from '@mantine/core';
import { Coins } from 'lucide-react';
import type { ReactElement } from 'react';
import { ApiError, type Collection } from '../../client/index.ts';
import { BuiltInSource, Lacking, referenceTo } from '../../protocol/analytics/collections.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';
import { Failed, Message } from '../../ui/layout/states.tsx';
import { usePermission } from '../../ui/session.ts';

interface RefusalProps {
  error: Error;
  collection: Collection;
  /** Null for the datamart's own. */
  currency: string | null;
  onOwnCurrency: () => void;
  onRetry: () => void;
}

const RATES_PATH = `/data-manager/${referenceTo('DMDS', BuiltInSource.exchangeRates)}`;

/** Why there is no chart, with the ways out of a missing rate. */
export function Refusal({
  error,
  collection,
  currency,
  onOwnCurrency,
  onRetry,
}: RefusalProps): ReactElement {
  const mayManage = usePermission('analytics.edit');
  const lacksRate = error instanceof ApiError && Lacking.rate in error.fieldErrors;
  if (!lacksRate) return <Failed {...{ error, onRetry }} />;

  const { defaultCurrency } = collection;
  const actions = (
    <Group gap="xs" justify="center">
      {mayManage && (
        <Button component={PathLink} href={RATES_PATH}>
          Open the exchange rates
        </Button>
      )}
      {currency !== null && currency !== defaultCurrency && (
        <Button variant="default" onClick={onOwnCurrency}>
          Show in {defaultCurrency}
        </Button>
      )}
      <Button variant="default" onClick={onRetry}>
        Try again
      </Button>
    </Group>
  );
  return (
    <div role="alert" style={{ display: 'contents' }}>
      <Message icon={Coins} tone="waiting" title="An exchange rate is missing" action={actions}>
        {error.message} {mayManage ? '' : 'A data manager can do that. '}Until then, a filter can
        leave those rows out.
      </Message>
    </div>
  );
}
