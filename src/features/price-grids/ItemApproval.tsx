import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands, CommandFailedError, idOf, type ListItem } from '../../client/index.ts';
import { itemState, obstacleToSubmit } from '../../protocol/shapes/price-grid.ts';
import { PanelSection } from '../../ui/layout/PanelSection.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { PlannedSteps } from '../../ui/workflow/PlannedSteps.tsx';
import { WorkflowPanel } from '../../ui/workflow/WorkflowPanel.tsx';

interface ItemProps {
  gridId: number;
  item: ListItem;
}

function LatestWorkflow({ item }: ItemProps): ReactElement | null {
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

function WorkflowPreview({ gridId, item }: ItemProps): ReactElement {
  const client = useClient();
  const obstacle = obstacleToSubmit(item);
  const query = useQuery({
    queryKey: ['workflow preview', item.typedId, item.version],
    async queryFn({ signal }) {
      const params = { listId: gridId, itemId: idOf(item) };
      try {
        return (await client.call(commands.priceGrids.previewWorkflow, { params, signal })).steps;
      } catch (error) {
        // The API says by a plain failure that no approval is required.
        if (error instanceof CommandFailedError && error.httpStatus === 200) return [];
        throw error;
      }
    },
    enabled: obstacle === null,
  });
  return (
    <PanelSection title="If it is submitted">
      {obstacle ? (
        <Text size="sm">It cannot be submitted, because it {obstacle}.</Text>
      ) : (
        <Loaded query={query}>
          {(steps) =>
            steps.length > 0 ? (
              <PlannedSteps steps={steps} />
            ) : (
              <Text size="sm">It needs no approval, and becomes active at once.</Text>
            )
          }
        </Loaded>
      )}
    </PanelSection>
  );
}

/** For an open item, who would have to approve it and why. For any other, its latest workflow. */
export function ItemApproval(props: ItemProps): ReactElement {
  const isOpen = itemState(props.item) === 'open';
  return isOpen ? <WorkflowPreview {...props} /> : <LatestWorkflow {...props} />;
}
