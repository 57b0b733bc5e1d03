import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { allOf, commands, where } from '../../../client/index.ts';
import { writeFilter } from '../../../ui/filters/filter-text.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { LinkRow } from '../../../ui/layout/LinkRow.tsx';
import { Loaded } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { NewQuoteButton } from './NewQuoteButton.tsx';
import { QuoteRow } from './QuoteRow.tsx';

const SHOWN = 5;

/** For a customer's page: their latest quotes. */
export function CustomerQuotesCard({ customerId }: { customerId: string }): ReactElement {
  const client = useClient();
  const data = allOf(where.equals('customerId', customerId));
  const body = { data, sortBy: ['-lastUpdateDate'], endRow: SHOWN + 1, noCount: true };
  const query = useQuery({
    queryKey: ['quotes of a customer', customerId],
    queryFn: ({ signal }) => client.call(commands.quotes.list, { body, signal }),
  });

  return (
    <Card title="Quotes" aside={<NewQuoteButton customerId={customerId} variant="default" />}>
      <Loaded query={query}>
        {({ rows }) => (
          <>
            {rows.slice(0, SHOWN).map((quote) => (
              <QuoteRow key={quote.typedId} quote={quote} />
            ))}
            {rows.length > SHOWN && (
              <LinkRow to="/quotes" search={{ filter: writeFilter(data) }}>
                <Text size="sm" c="var(--color-accent)">
                  All their quotes
                </Text>
              </LinkRow>
            )}
            {rows.length === 0 && (
              <Text size="sm" c="dimmed" px="md" pb="sm">
                None yet.
              </Text>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
