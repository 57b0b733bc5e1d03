import type { ReactElement } from 'react';
import { RowsPage } from '../../features/explorer/RowsPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function RowsRoute(): ReactElement {
  return (
    <Guard needs="analytics.view">
      <RowsPage {...useView()} />
    </Guard>
  );
}
