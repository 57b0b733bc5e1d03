import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatResult } from '../../../protocol/format.ts';
import type { QuoteHeader } from '../../../protocol/shapes/quote.ts';
import { daysUntil, formatDay } from '../../../ui/format.ts';
import { pathOfQuote } from '../../../ui/html/links.ts';
import { LinkRow } from '../../../ui/layout/LinkRow.tsx';
import { QuoteStatusBadge } from '../QuoteStatusBadge.tsx';

/** A quote in a card. */
export function QuoteRow(props: { quote: QuoteHeader; namesCustomer?: boolean }): ReactElement {
  const { quote, namesCustomer } = props;
  const { uniqueName, label, customerName, expiryDate, total, currency } = quote;
  const facts = [
    uniqueName,
    namesCustomer && customerName,
    expiryDate && `${daysUntil(expiryDate) < 0 ? 'ended' : 'ends'} ${formatDay(expiryDate)}`,
  ];
  return (
    <LinkRow to={pathOfQuote(uniqueName)}>
      <div>
        <Text size="sm" fw={600} truncate>
          {label ?? uniqueName}
        </Text>
        <Text size="xs" c="dimmed">
          {facts.filter(Boolean).join(' · ')}
        </Text>
      </div>
      <Stack gap={0} align="flex-end" flex="none">
        <Text size="sm" style={{ fontVariantNumeric: 'tabular-nums' }}>
          {total && formatResult(total, { formatType: 'MONEY', suffix: currency })}
        </Text>
        <QuoteStatusBadge quote={quote} />
      </Stack>
    </LinkRow>
  );
}
