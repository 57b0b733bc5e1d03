import type { ReactElement } from 'react';
import { ExplorerPage } from '../../features/explorer/ExplorerPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function ExplorerRoute(): ReactElement {
  return (
    <Guard needs="analytics.view">
      <ExplorerPage {...useView()} />
    </Guard>
  );
}
