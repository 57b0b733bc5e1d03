import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { SimulationPage } from '../../features/simulations/SimulationPage.tsx';
import { SimulationsPage } from '../../features/simulations/SimulationsPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function SimulationsRoute(): ReactElement {
  return (
    <Guard needs="simulations.view">
      <SimulationsPage {...useView()} />
    </Guard>
  );
}

export function SimulationRoute(): ReactElement {
  const { listId } = useParams({ from: '/simulations/$listId' });
  return (
    <Guard needs="simulations.view">
      <SimulationPage listId={Number(listId) || 0} {...useView()} />
    </Guard>
  );
}
