import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { DashboardsPage } from '../../features/dashboards/DashboardsPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function DashboardsRoute(): ReactElement {
  const { name } = useParams({ from: '/dashboards/{-$name}' });
  return (
    <Guard needs="dashboards.view">
      <DashboardsPage name={name} {...useView()} />
    </Guard>
  );
}
