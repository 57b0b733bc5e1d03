import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Workflow } from '../../client/index.ts';
import { isWatcherStep } from '../../protocol/shapes/workflow.ts';

interface StepBackSelectProps {
  workflow: Workflow;
  /** A step's name. */
  value: string | null;
  onChange: (name: string | null) => void;
}

/** The step that a denial sends the next submission back to. */
export function StepBackSelect({ workflow, value, onChange }: StepBackSelectProps): ReactElement {
  const current = workflow.steps.findIndex(({ id }) => id === workflow.currentStepId);
  const names = workflow.steps
    .slice(0, current + 1)
    .filter((step) => !isWatcherStep(step))
    .map(({ uniqueName }) => uniqueName);
  return (
    <Select
      label="Go back to"
      description="Where the approval should pick up once it is submitted again."
      placeholder="The beginning"
      clearable
      clearButtonProps={{ 'aria-label': 'Clear the step' }}
      data={[...new Set(names)]}
      value={value}
      onChange={onChange}
    />
  );
}
