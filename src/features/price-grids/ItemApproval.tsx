import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands, type ListItem } from '../../client/index.ts';
import { PanelSection } from '../../ui/lists/ItemPanel.tsx';
import { useClient } from '../../ui/session.ts';
import { WorkflowPanel } from '../../ui/workflow/WorkflowPanel.tsx';

export function ItemApproval({ item }: { item: ListItem }): ReactElement | null {
  const client = useClient();
  const { data: workflow } = useQuery({
    queryKey: ['workflow of', item.typedId],
    queryFn: ({ signal }) =>
      client.call(commands.workflows.latestOf, { params: { approvable: item.typedId }, signal }),
  });
  if (!workflow) return null;
  return (
    <PanelSection title={workflow.currentStepId ? 'Approval' : 'Latest approval'}>
      <WorkflowPanel key={workflow.id} workflow={workflow} />
    </PanelSection>
  );
}
