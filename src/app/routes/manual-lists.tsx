import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { ManualListPage } from '../../features/manual-lists/ManualListPage.tsx';
import { ManualListsPage } from '../../features/manual-lists/ManualListsPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function ManualListsRoute(): ReactElement {
  return (
    <Guard needs="manualLists.view">
      <ManualListsPage />
    </Guard>
  );
}

export function ManualListRoute(): ReactElement {
  const { listId } = useParams({ from: '/manual-lists/$listId' });
  return (
    <Guard needs="manualLists.view">
      <ManualListPage listId={Number(listId) || 0} {...useView()} />
    </Guard>
  );
}
