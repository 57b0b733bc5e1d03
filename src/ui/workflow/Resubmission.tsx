import { Alert, Button, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { idOf, type Workflow } from '../../client/index.ts';
import { Loaded } from '../layout/states.tsx';
import { Figures } from '../results/Figures.tsx';
import { useClient } from '../session.ts';
import { workflowQuery } from './queries.ts';
import { useWasTooLate } from './use-decision.ts';
import classes from './workflow.module.css';

function NewerFigures({ workflowId }: { workflowId: number }): ReactElement {
  const query = useQuery(workflowQuery(useClient(), workflowId));
  const search = { workflow: String(workflowId) };
  return (
    <Loaded query={query}>
      {({ keyFigures }) => (
        <Stack gap="sm" className={classes.framed} component="section" aria-label="New figures">
          <Text size="sm" fw={600}>
            The new figures
          </Text>
          <Figures results={keyFigures} variant="compact" />
          <Button
            w="fit-content"
            renderRoot={(props) => <Link to="/approvals" search={search} {...props} />}
          >
            Review the new submission
          </Button>
        </Stack>
      )}
    </Loaded>
  );
}

/** The button that was refused may be a long way below. */
function bringIntoView(notice: HTMLElement | null): void {
  notice?.scrollIntoView({ block: 'center' });
}

/** Nobody should take an earlier submission's figures for the current ones. */
export function Resubmission({ workflow }: { workflow: Workflow }): ReactElement | null {
  const wasTooLate = useWasTooLate(workflow);
  const { newerWorkflowTypedId: typedId, approvableUniqueName, currentStepId } = workflow;
  if (!typedId && !(wasTooLate && currentStepId)) return null;

  return (
    <>
      <Alert
        ref={wasTooLate ? bringIntoView : undefined}
        color="yellow"
        role="alert"
        p="xs"
        flex="none"
        icon={<RefreshCw size={16} />}
      >
        {wasTooLate && 'Your decision was not recorded. '}
        {approvableUniqueName ?? 'This'} has been submitted again.
        {!typedId && ' You now see the new submission.'}
      </Alert>
      {typedId && <NewerFigures workflowId={idOf({ typedId })} />}
    </>
  );
}
