import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { NEW_QUOTE, QuotePage } from '../../features/quotes/editor/QuotePage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

/** A new quote shares the route of a stored one, so that its first save keeps the editor as it is. */
export function QuoteRoute(): ReactElement {
  const { name } = useParams({ from: '/quotes/$name' });
  return (
    <Guard needs={name === NEW_QUOTE ? 'quotes.edit' : 'quotes.view'}>
      <QuotePage name={name} {...useView()} />
    </Guard>
  );
}
