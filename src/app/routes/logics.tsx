import type { ReactElement } from 'react';
import { LogicsPage } from '../../features/logics/LogicsPage.tsx';
import { usePermission } from '../../ui/session.ts';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function LogicsRoute(): ReactElement {
  const buildsWorkflows = usePermission('workflowLogics.edit');
  return (
    <Guard needs={buildsWorkflows ? 'workflowLogics.edit' : 'logics.view'}>
      <LogicsPage {...useView()} />
    </Guard>
  );
}
