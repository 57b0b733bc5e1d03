import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { RequestPage } from '../../features/change-requests/RequestPage.tsx';
import { RequestsPage } from '../../features/change-requests/RequestsPage.tsx';
import { TypesPage } from '../../features/change-requests/types/TypesPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function ChangeRequestsRoute(): ReactElement {
  return (
    <Guard needs="changeRequests.view">
      <RequestsPage {...useView()} />
    </Guard>
  );
}

export function RequestTypesRoute(): ReactElement {
  return (
    <Guard needs="changeRequests.administer">
      <TypesPage />
    </Guard>
  );
}

/** It has no guard, since an approver needs no role. */
export function ChangeRequestRoute(): ReactElement {
  const { requestId } = useParams({ from: '/change-requests/$requestId' });
  return <RequestPage requestId={Number(requestId) || 0} {...useView()} />;
}
