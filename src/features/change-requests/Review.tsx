import { Box, Divider, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands, type ChangeRequest } from '../../client/index.ts';
import { PartChanges } from '../../ui/changes/PartChanges.tsx';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded, Refused } from '../../ui/layout/states.tsx';
import { Figures } from '../../ui/results/Figures.tsx';
import { useClient } from '../../ui/session.ts';
import { useHasCommand } from '../../ui/use-has-command.ts';
import { PlannedSteps } from '../../ui/workflow/PlannedSteps.tsx';
import { useLatestWorkflow } from '../../ui/workflow/use-latest-workflow.ts';
import { WorkflowPanel } from '../../ui/workflow/WorkflowPanel.tsx';
import { changesQuery, planQuery } from './queries.ts';
import classes from './change-requests.module.css';

function Plan({ request }: { request: ChangeRequest }): ReactElement {
  const plan = useQuery(planQuery(useClient(), request));
  return (
    <Card title="Who has to approve">
      <Box px="md" pb="md">
        {plan.error ? (
          <Refused error={plan.error} />
        ) : (
          <Loaded query={plan}>{({ steps }) => <PlannedSteps steps={steps} />}</Loaded>
        )}
      </Box>
    </Card>
  );
}

function Approval({ request }: { request: ChangeRequest }): ReactElement {
  const query = useLatestWorkflow(request);
  return (
    <Card title="Approval">
      <Stack px="md" pb="md">
        <Loaded query={query}>
          {(workflow) =>
            workflow && (
              <>
                <Figures results={workflow.keyFigures} variant="compact" />
                <Divider />
                <WorkflowPanel key={workflow.id} workflow={workflow} />
              </>
            )
          }
        </Loaded>
      </Stack>
    </Card>
  );
}

/** The changes as a list, which a phone has room for, beside their approval. */
export function Review({
  request,
  canEdit,
}: {
  request: ChangeRequest;
  canEdit: boolean;
}): ReactElement {
  const changes = useQuery(changesQuery(useClient(), request));
  const hasPlan = useHasCommand(commands.changeRequests.previewWorkflow);
  return (
    <div className={classes.review}>
      <Card title="Before and after">
        <Box px="md" pb="md">
          <Loaded query={changes}>
            {(parts) => <PartChanges changes={parts} label="Changes" />}
          </Loaded>
        </Box>
      </Card>
      <Stack>
        {canEdit && hasPlan && request.numberOfItems > 0 && <Plan request={request} />}
        {request.workflowStatus && <Approval request={request} />}
      </Stack>
    </div>
  );
}
