import { Anchor, Divider, Group, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import type { ReactElement, ReactNode } from 'react';
import { idOf, type Workflow } from '../../client/index.ts';
import { Loaded } from '../../ui/layout/states.tsx';
import { ListLink } from '../../ui/lists/ListLink.tsx';
import { Figures } from '../../ui/results/Figures.tsx';
import { usePermission, useSession } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { workflowStatus } from '../../ui/workflow/status.ts';
import { WorkflowPanel } from '../../ui/workflow/WorkflowPanel.tsx';
import { workflowQuery } from './queries.ts';

function Origin({ workflow }: { workflow: Workflow }): ReactElement | null {
  const { parentTypedId, parentLabel, approvableTypedId } = workflow;
  const canSeeGrids = usePermission('priceGrids.view');
  if (approvableTypedId.endsWith('.PL')) {
    return (
      <Text size="sm" c="dimmed">
        A whole price list. See the prices of <ListLink typedId={approvableTypedId} />
      </Text>
    );
  }
  if (!parentTypedId?.endsWith('.PG')) return null;

  const params = { gridId: String(idOf({ typedId: parentTypedId })) };
  const search = { item: String(idOf({ typedId: approvableTypedId })) };
  return (
    <Text size="sm" c="dimmed">
      A price in{' '}
      {canSeeGrids ? (
        <Anchor
          inherit
          underline="always"
          renderRoot={(props) => (
            <Link to="/price-grids/$gridId" params={params} search={search} {...props} />
          )}
        >
          {parentLabel}
        </Anchor>
      ) : (
        parentLabel
      )}
    </Text>
  );
}

/** `whenSettled` shows once there is nothing left here for this user to decide. */
export function WorkflowDetails({
  workflowId,
  whenSettled,
}: {
  workflowId: number;
  whenSettled: ReactNode;
}): ReactElement {
  const query = useQuery(workflowQuery(useSession(), workflowId));
  return (
    <Loaded query={query}>
      {(workflow) => (
        <Stack gap="md" maw={720}>
          <div>
            <Group gap="xs">
              <Title order={2} fz="lg">
                {workflow.label ?? 'Approval'}
              </Title>
              <StatusBadge {...workflowStatus(workflow.workflowStatus)} />
            </Group>
            <Origin workflow={workflow} />
          </div>
          <Figures results={workflow.keyFigures} variant="compact" />
          <Divider />
          <WorkflowPanel key={workflow.id} workflow={workflow} />
          {!workflow.steps.some((step) => step.isUserApprover) && whenSettled}
        </Stack>
      )}
    </Loaded>
  );
}
