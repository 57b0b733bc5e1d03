import { Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Workflow } from '../../client/index.ts';
import { AddStepButtons } from './AddStepButtons.tsx';
import { DecisionControls } from './DecisionControls.tsx';
import { EarlierWorkflows } from './EarlierWorkflows.tsx';
import { Resubmission } from './Resubmission.tsx';
import { StepTimeline } from './StepTimeline.tsx';
import { SubmissionChanges } from './SubmissionChanges.tsx';

/** The one panel for a workflow: what changed, its steps, and what this user can do about them. */
export function WorkflowPanel({ workflow }: { workflow: Workflow }): ReactElement {
  return (
    <Stack gap="sm">
      <Resubmission workflow={workflow} />
      <StepTimeline workflow={workflow} />
      <AddStepButtons workflow={workflow} />
      <DecisionControls workflow={workflow} />
      <SubmissionChanges workflow={workflow} />
      <EarlierWorkflows workflow={workflow} />
    </Stack>
  );
}
