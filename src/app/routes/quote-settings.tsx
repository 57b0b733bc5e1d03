import type { ReactElement } from 'react';
import { QuoteSettingsPage } from '../../features/quotes/settings/QuoteSettingsPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function QuoteSettingsRoute(): ReactElement {
  return (
    <Guard needs="quotes.administer">
      <QuoteSettingsPage {...useView()} />
    </Guard>
  );
}
