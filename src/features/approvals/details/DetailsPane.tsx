import { Divider, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Workflow } from '../../../client/index.ts';
import { Loaded } from '../../../ui/layout/states.tsx';
import { Figures } from '../../../ui/results/Figures.tsx';
import { useClient, useSession } from '../../../ui/session.ts';
import { AddStepButtons } from '../../../ui/workflow/AddStepButtons.tsx';
import { stepAwaiting } from '../../../ui/workflow/awaiting.ts';
import { EarlierWorkflows } from '../../../ui/workflow/EarlierWorkflows.tsx';
import { workflowQuery } from '../../../ui/workflow/queries.ts';
import { Resubmission } from '../../../ui/workflow/Resubmission.tsx';
import { StepTimeline } from '../../../ui/workflow/StepTimeline.tsx';
import { SubmissionChanges } from '../../../ui/workflow/SubmissionChanges.tsx';
import { Contents } from './Contents.tsx';
import { Heading } from './Heading.tsx';
import { Triage } from './Triage.tsx';
import classes from './details.module.css';

interface DetailsPaneProps {
  workflowId: number;
  onDecided: () => void;
}

function Why({ workflow }: { workflow: Workflow }): ReactElement | null {
  const step = stepAwaiting(useSession().user, workflow);
  if (!step) return null;
  const { submitReason, submitterUserName } = workflow;
  return (
    <div className={classes.why}>
      <Text size="sm" fw={600}>
        Why it needs you
      </Text>
      <Text size="sm">{step.reason ?? `You approve the step ${step.uniqueName}.`}</Text>
      {submitReason && (
        <Text size="sm" c="dimmed" mt={4}>
          {submitterUserName ?? 'The submitter'}: “{submitReason}”
        </Text>
      )}
    </div>
  );
}

/** What decides the matter comes first, and the buttons stay in sight. */
export function DetailsPane({ workflowId, onDecided }: DetailsPaneProps): ReactElement {
  const query = useQuery(workflowQuery(useClient(), workflowId));
  return (
    // The key starts it from the top once it has been submitted again, where that is announced.
    <div key={query.data?.newerWorkflowTypedId} className={classes.scroller}>
      <Loaded query={query}>
        {(workflow) => (
          <Stack gap="sm" className={classes.body}>
            <Heading workflow={workflow} />
            <Resubmission workflow={workflow} />
            <Why workflow={workflow} />
            <div data-outdated={workflow.newerWorkflowTypedId !== null || undefined}>
              <Figures results={workflow.keyFigures} variant="compact" />
            </div>
            {workflow.workflowStatus === 'SUBMITTED' && (
              <Contents typedId={workflow.approvableTypedId} />
            )}
            <SubmissionChanges workflow={workflow} />
            <Divider />
            <StepTimeline workflow={workflow} />
            <AddStepButtons workflow={workflow} />
            <EarlierWorkflows workflow={workflow} />
            <Triage workflow={workflow} onDecided={onDecided} />
          </Stack>
        )}
      </Loaded>
    </div>
  );
}
