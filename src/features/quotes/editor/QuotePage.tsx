import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { CommandFailedError, commands, type Quote } from '../../../client/index.ts';
import type { DocumentView } from '../../../ui/document/view.ts';
import { pathOfQuote } from '../../../ui/html/links.ts';
import { Page } from '../../../ui/layout/Page.tsx';
import { Failed, Loading } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import { quoteTypesQuery, settingsOf } from '../queries.ts';
import { QuoteLink } from '../QuoteLink.tsx';
import { blankQuoteQuery, openQuoteKey, openQuoteQuery, type QuoteStart } from './queries.ts';
import { QuoteEditor } from './QuoteEditor.tsx';

/** In place of a name, for a quote that is yet to be saved. */
export const NEW_QUOTE = 'new';

type QuoteView = DocumentView & QuoteStart;

interface QuotePageProps {
  /** Its unique name, its typed id, or `NEW_QUOTE`. */
  name: string;
  view: QuoteView;
  onViewChange: (change: QuoteView) => void;
}

/** Another number for each quote that is opened. A first save changes the address, but not the quote. */
function useVisit(address: string): [visit: number, expect: (address: string) => void] {
  const [visit, setVisit] = useState({ address, number: 0, expected: '' });
  if (address !== visit.address) {
    const number = visit.number + (address === visit.expected ? 0 : 1);
    setVisit({ address, number, expected: '' });
  }
  return [visit.number, (expected) => setVisit((current) => ({ ...current, expected }))];
}

export function QuotePage({ name, view, onViewChange }: QuotePageProps): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  const isNew = name === NEW_QUOTE;
  const startName = [NEW_QUOTE, view.type, view.customer].join('/');
  const [visit, expect] = useVisit(isNew ? startName : name);

  const quote = useQuery(isNew ? blankQuoteQuery(client, view) : openQuoteQuery(client, name));
  const types = useQuery(quoteTypesQuery(client));
  const canReprice = useHasCommand(commands.quotes.reprice);

  // A server with no quote types has only the standard one.
  if (!quote.data || types.isPending || canReprice === undefined) {
    return (
      <Page title={isNew ? 'New quote' : 'Quote'} parent={<QuoteLink />}>
        {quote.error ? (
          <Failed error={quote.error} onRetry={() => void quote.refetch()} />
        ) : (
          <Loading />
        )}
      </Page>
    );
  }

  /** Under both names that the page's address may have, now or after a first save. */
  function noteStored(stored: Quote): void {
    for (const key of [stored.uniqueName, stored.typedId]) {
      const queryKey = openQuoteKey(key ?? '');
      // A look that began before the save must not bring the earlier state back.
      void queryClient.cancelQueries({ queryKey });
      queryClient.setQueryData(queryKey, stored);
    }
  }

  function goToSaved(savedName: string): void {
    if (isNew) expect(savedName);
    void navigate({
      to: pathOfQuote(savedName),
      search: { q: view.q, panel: view.panel },
      replace: isNew,
    });
  }

  return (
    <QuoteEditor
      key={visit}
      quote={quote.data}
      isGone={quote.error instanceof CommandFailedError}
      settings={settingsOf(types.data ?? [], quote.data)}
      {...{ canReprice, startName, view, onViewChange }}
      onStored={noteStored}
      onNamed={goToSaved}
    />
  );
}
