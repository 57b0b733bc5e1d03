import type { ReactElement } from 'react';
import { ProjectsPage } from '../../features/projects/ProjectsPage.tsx';
import { Guard } from './Guard.tsx';

export function ProjectsRoute(): ReactElement {
  return (
    <Guard needs="settings.edit">
      <ProjectsPage />
    </Guard>
  );
}
