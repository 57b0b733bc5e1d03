import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { ArrowLeft } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { standingOfQuote, titleOf, viewOf } from '../../protocol/documents/view.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { pathOfQuote } from '../../ui/html/links.ts';
import { Failed, Loading } from '../../ui/layout/states.tsx';
import { letterheadQuery } from '../../ui/print/letterhead-query.ts';
import { Paper } from '../../ui/print/Paper.tsx';
import { PrintFrame } from '../../ui/print/PrintFrame.tsx';
import { useClient } from '../../ui/session.ts';
import { quoteTypesQuery, savedQuoteQuery, settingsOf } from './queries.ts';

const NO_COLUMNS =
  "This quote's type shows customers no prices. An administrator chooses them in Quote settings.";
const NO_SENDER = 'There is no letterhead yet. An administrator enters it in Quote settings.';
const UNPRICED = 'Some lines could not be priced, and the totals leave them out.';

export function QuotePrintPage({ name }: { name: string }): ReactElement {
  const client = useClient();
  const quote = useQuery(savedQuoteQuery(client, name));
  const types = useQuery(quoteTypesQuery(client));
  const letterhead = useQuery(letterheadQuery(client));
  const failed = [quote, types, letterhead].find(({ error, data }) => error && !data);

  const view = useMemo(
    () =>
      quote.data &&
      types.data &&
      viewOf(quote.data, standingOfQuote(quote.data), settingsOf(types.data, quote.data)),
    [quote.data, types.data],
  );
  const paper = view && letterhead.data && <Paper view={view} letterhead={letterhead.data} />;
  const notes = [
    view && view.rows.length > 0 && view.columns.length === 0 && NO_COLUMNS,
    letterhead.data && !letterhead.data.name && NO_SENDER,
    quote.data?.lineItems.some(({ failure }) => failure) && UNPRICED,
  ].flatMap((message) => (message ? [{ message, isSevere: false }] : []));

  return (
    <PrintFrame
      title={view ? titleOf(view) : name}
      isReady={Boolean(paper)}
      notes={<AlertNotes notes={notes} />}
      back={
        <Button
          component={Link}
          to={pathOfQuote(name)}
          variant="default"
          leftSection={<ArrowLeft size={15} />}
        >
          Back to the quote
        </Button>
      }
    >
      {failed?.error ? (
        <Failed error={failed.error} onRetry={() => void failed.refetch()} />
      ) : (
        (paper ?? <Loading />)
      )}
    </PrintFrame>
  );
}
