import type { ReactElement } from 'react';
import { PriceRecordsPage } from '../../features/quotes/list/PriceRecordsPage.tsx';
import { QuotesPage } from '../../features/quotes/list/QuotesPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function QuotesRoute(): ReactElement {
  return (
    <Guard needs="quotes.view">
      <QuotesPage {...useView()} />
    </Guard>
  );
}

export function PriceRecordsRoute(): ReactElement {
  return (
    <Guard needs="quotes.view">
      <PriceRecordsPage {...useView()} />
    </Guard>
  );
}
