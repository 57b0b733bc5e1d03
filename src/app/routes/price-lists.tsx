import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { PriceListPage } from '../../features/price-lists/PriceListPage.tsx';
import { PriceListsPage } from '../../features/price-lists/PriceListsPage.tsx';
import { WizardPage } from '../../features/price-lists/wizard/WizardPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function PriceListsRoute(): ReactElement {
  return (
    <Guard needs="priceLists.view">
      <PriceListsPage {...useView()} />
    </Guard>
  );
}

export function NewPriceListRoute(): ReactElement {
  return (
    <Guard needs="priceLists.edit">
      <WizardPage {...useView()} />
    </Guard>
  );
}

export function PriceListRoute(): ReactElement {
  const { listId } = useParams({ from: '/price-lists/$listId' });
  return (
    <Guard needs="priceLists.view">
      <PriceListPage listId={Number(listId) || 0} {...useView()} />
    </Guard>
  );
}
