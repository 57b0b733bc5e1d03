import { Button, Group, Loader, Progress, Text, VisuallyHidden } from '@mantine/core';
import { Circle, CircleCheck, CircleStop } from 'lucide-react';
import type { ReactElement } from 'react';
import { CancelledError } from '../../../client/index.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { Refused } from '../../../ui/layout/states.tsx';
import { STEPS, type Step } from './build.ts';
import type { BuildControl } from './use-build.ts';
import classes from '../data-manager.module.css';

const LABELS: Record<Step, string> = {
  deploy: 'Set up the fields',
  load: 'Send the rows',
  flush: 'Store them in the data source',
  refresh: 'Fill the datamart',
};

const ICONS = {
  done: <CircleCheck size={18} color="var(--color-good)" />,
  running: <Loader size={16} />,
  stopped: <CircleStop size={18} color="var(--color-waiting)" />,
  waiting: <Circle size={18} color="var(--color-control-border)" />,
};

interface BuildingProps extends BuildControl {
  title: string;
  onRetry: () => void;
}

/** The steps while they run, and where they stopped. */
export function Building({ title, run, progress, cancel, onRetry }: BuildingProps): ReactElement {
  const current = STEPS.indexOf(progress.step);
  const isCancelled = run.error instanceof CancelledError;

  function stateAt(position: number): keyof typeof ICONS {
    if (position !== current) return position < current ? 'done' : 'waiting';
    return run.isPending ? 'running' : 'stopped';
  }

  return (
    <>
      <Card title={`Creating ${title}`}>
        <ol className={classes.steps} aria-live="polite">
          {STEPS.map((step, position) => (
            <li key={step}>
              {ICONS[stateAt(position)]}
              <Text size="sm" c={position > current ? 'dimmed' : undefined}>
                {LABELS[step]}
                <VisuallyHidden>: {stateAt(position)}</VisuallyHidden>
              </Text>
              {position === current && progress.share !== undefined && (
                <Progress size="sm" value={progress.share * 100} aria-label="Rows sent" />
              )}
            </li>
          ))}
        </ol>
      </Card>
      {!isCancelled && <Refused error={run.error} />}
      {run.isPending ? (
        <Button key="cancel" variant="default" ml="auto" autoFocus onClick={cancel}>
          Cancel
        </Button>
      ) : (
        <Group gap="xs" wrap="nowrap">
          <Text size="sm" c="dimmed" mr="auto">
            It carries on where it stopped, and adds no row twice.
          </Text>
          <Button variant="default" flex="none" onClick={run.reset}>
            Back to the columns
          </Button>
          <Button flex="none" autoFocus onClick={onRetry}>
            {isCancelled ? 'Carry on' : 'Try again'}
          </Button>
        </Group>
      )}
    </>
  );
}
