import { Button, Group, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { commands, type Workflow } from '../../client/index.ts';
import { formatCount, formatDateTime } from '../format.ts';
import { Loaded } from '../layout/states.tsx';
import { Figures } from '../results/Figures.tsx';
import { useClient } from '../session.ts';
import { StatusBadge } from '../StatusBadge.tsx';
import { workflowStatus } from './status.ts';
import { StepTimeline } from './StepTimeline.tsx';
import classes from './workflow.module.css';

function Earlier({ workflow }: { workflow: Workflow }): ReactElement {
  return (
    <Stack gap="sm" className={classes.framed}>
      <Group justify="space-between" gap="xs">
        <Text size="sm" fw={600}>
          {workflow.createDate && formatDateTime(workflow.createDate)}
        </Text>
        <StatusBadge {...workflowStatus(workflow.workflowStatus)} />
      </Group>
      <Figures results={workflow.keyFigures} variant="compact" />
      <StepTimeline workflow={workflow} />
    </Stack>
  );
}

function History({ workflow }: { workflow: Workflow }): ReactElement {
  const client = useClient();
  const params = { approvable: workflow.approvableTypedId };
  const query = useQuery({
    queryKey: ['workflow history', params.approvable, workflow.id],
    queryFn: ({ signal }) => client.call(commands.workflows.history, { params, signal }),
    select: (all) => all.slice(all.findIndex(({ id }) => id === workflow.id) + 1),
  });
  return (
    <Loaded query={query}>
      {(earlier) => (
        <>
          {earlier.map((each) => (
            <Earlier key={each.id} workflow={each} />
          ))}
          {earlier.length < workflow.earlierWorkflowCount && (
            <Text size="sm" c="dimmed">
              Those that you took no part in are not shown.
            </Text>
          )}
        </>
      )}
    </Loaded>
  );
}

export function EarlierWorkflows({ workflow }: { workflow: Workflow }): ReactElement | null {
  const [isOpen, { toggle }] = useDisclosure();
  if (workflow.earlierWorkflowCount === 0) return null;
  return (
    <Stack gap="xs">
      <Button
        variant="subtle"
        size="xs"
        px={6}
        w="fit-content"
        leftSection={isOpen ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
        aria-expanded={isOpen}
        onClick={toggle}
      >
        {formatCount(workflow.earlierWorkflowCount, 'earlier submission')}
      </Button>
      {isOpen && <History workflow={workflow} />}
    </Stack>
  );
}
