import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { PriceGridPage } from '../../features/price-grids/PriceGridPage.tsx';
import { PriceGridsPage } from '../../features/price-grids/PriceGridsPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function PriceGridsRoute(): ReactElement {
  return (
    <Guard needs="priceGrids.view">
      <PriceGridsPage />
    </Guard>
  );
}

export function PriceGridRoute(): ReactElement {
  const { gridId } = useParams({ from: '/price-grids/$gridId' });
  return (
    <Guard needs="priceGrids.view">
      <PriceGridPage gridId={Number(gridId) || 0} {...useView()} />
    </Guard>
  );
}
