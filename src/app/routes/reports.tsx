import { useNavigate, useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { ReportsPage } from '../../features/list-reports/ReportsPage.tsx';
import { LIST_TYPES } from '../../protocol/list-types.ts';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function ReportsRoute(): ReactElement {
  const { report } = useParams({ from: '/reports/{-$report}' });
  const viewProps = useView();
  const navigate = useNavigate();

  function onReportChange(next: string): void {
    const search = { lists: viewProps.view.lists };
    void navigate({ to: '/reports/{-$report}', params: { report: next }, search });
  }

  return (
    <Guard needs={LIST_TYPES.map(({ view }) => view)}>
      <ReportsPage {...viewProps} report={report} onReportChange={onReportChange} />
    </Guard>
  );
}
