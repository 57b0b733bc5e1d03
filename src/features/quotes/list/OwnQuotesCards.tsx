/** For the home page: a salesperson's own quotes that are neither won nor lost. */
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { FileText } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import {
  allOf,
  anyOf,
  commands,
  idOf,
  where,
  type Criteria,
  type Page,
} from '../../../client/index.ts';
import { daysAfter, today } from '../../../protocol/dates.ts';
import type { QuoteHeader } from '../../../protocol/shapes/quote.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { ShowMore } from '../../../ui/layout/ShowMore.tsx';
import { Loaded, Message } from '../../../ui/layout/states.tsx';
import { useSession } from '../../../ui/session.ts';
import { NewQuoteButton } from './NewQuoteButton.tsx';
import { QuoteRow } from './QuoteRow.tsx';

interface OwnQuotes {
  query: UseQueryResult<Page<QuoteHeader>>;
  count: number;
  showMore: () => void;
}

const ROWS_SHOWN = 8;
const SOON_DAYS = 7;

const IS_OFFER = where.equals('quoteStatus', 'OFFER');

function useOwnQuotes(criteria: Criteria, order: string): OwnQuotes {
  const { client, user } = useSession();
  const [count, setCount] = useState(ROWS_SHOWN);
  const data = allOf(where.equals('createdBy', idOf(user)), criteria);
  const body = { data, sortBy: [order], endRow: count };
  const query = useQuery({
    queryKey: ['own quotes', body],
    queryFn: ({ signal }) => client.call(commands.quotes.list, { body, signal }),
    placeholderData: keepPreviousData,
  });
  return { query, count, showMore: () => setCount(count + ROWS_SHOWN) };
}

function Rows({ query, count, showMore }: OwnQuotes): ReactElement {
  return (
    <Loaded query={query}>
      {(page) => (
        <>
          {page.rows.map((quote) => (
            <QuoteRow key={quote.typedId} quote={quote} namesCustomer />
          ))}
          <ShowMore page={page} asked={count} onClick={showMore} />
        </>
      )}
    </Loaded>
  );
}

/** It takes no room until there is one. */
export function ExpiringQuotesCard(): ReactElement | null {
  const quotes = useOwnQuotes(
    allOf(
      IS_OFFER,
      where.compare('expiryDate', 'greaterOrEqual', today()),
      where.compare('expiryDate', 'lessOrEqual', daysAfter(today(), SOON_DAYS)),
    ),
    'expiryDate',
  );
  if (!quotes.query.data?.rows.length) return null;
  return (
    <Card title="Expiring soon" description="Your offers that end within a week">
      <Rows {...quotes} />
    </Card>
  );
}

export function OpenQuotesCard(): ReactElement {
  const endsLater = where.compare('expiryDate', 'greaterThan', daysAfter(today(), SOON_DAYS));
  const quotes = useOwnQuotes(
    anyOf(where.equals('quoteStatus', 'DRAFT'), allOf(IS_OFFER, endsLater)),
    '-lastUpdateDate',
  );
  return (
    <Card title="My open quotes" aside={<NewQuoteButton />}>
      <Rows {...quotes} />
      {quotes.query.data?.rows.length === 0 && (
        <Message icon={FileText} title="You are working on no quote" />
      )}
    </Card>
  );
}
