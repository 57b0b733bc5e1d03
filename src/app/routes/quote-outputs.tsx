import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { ComparePage } from '../../features/quotes/ComparePage.tsx';
import { QuotePrintPage } from '../../features/quotes/QuotePrintPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function CompareQuotesRoute(): ReactElement {
  const { name } = useParams({ from: '/quotes/$name/compare' });
  return (
    <Guard needs="quotes.view">
      <ComparePage name={name} {...useView()} />
    </Guard>
  );
}

export function PrintQuoteRoute(): ReactElement {
  const { name } = useParams({ from: '/quotes/$name/print' });
  return (
    <Guard needs="quotes.view">
      <QuotePrintPage name={name} />
    </Guard>
  );
}
