import type { ReactElement } from 'react';
import { ApprovalsPage } from '../../features/approvals/ApprovalsPage.tsx';
import { useView } from './use-view.ts';

export function ApprovalsRoute(): ReactElement {
  return <ApprovalsPage {...useView()} />;
}
