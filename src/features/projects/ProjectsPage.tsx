import { Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { Page } from '../../ui/layout/Page.tsx';
import { ExportCard } from './ExportCard.tsx';
import { ImportCard } from './ImportCard.tsx';
import { ReportCards } from './ReportCards.tsx';
import { useProjectImport } from './use-project-import.ts';

export function ProjectsPage(): ReactElement {
  const state = useProjectImport();
  return (
    <Page
      title="Studio projects"
      description="Bring logics, parameter tables and master data in from Pricefx Studio, or take them out to keep in git."
    >
      <Stack gap="md" maw={960}>
        <ImportCard state={state} />
        {state.report ? <ReportCards report={state.report} /> : !state.isRunning && <ExportCard />}
      </Stack>
    </Page>
  );
}
