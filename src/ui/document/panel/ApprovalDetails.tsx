import { Stack, Title } from '@mantine/core';
import { Inbox } from 'lucide-react';
import type { ReactElement } from 'react';
import { PanelSection } from '../../layout/PanelSection.tsx';
import { Loaded, Message } from '../../layout/states.tsx';
import { PlannedSteps } from '../../workflow/PlannedSteps.tsx';
import { useLatestWorkflow } from '../../workflow/use-latest-workflow.ts';
import { WorkflowPanel } from '../../workflow/WorkflowPanel.tsx';
import { useDocument, useEditor } from '../context.ts';
import { Obstacles, useHasProducts, useObstacles, usePlannedWorkflow } from './Readiness.tsx';
import classes from '../document.module.css';

const NOT_SUBMITTED = <Message icon={Inbox} title="It has not been submitted" />;

function LatestWorkflow(): ReactElement {
  const query = useLatestWorkflow(useDocument(({ stored }) => stored));
  return (
    <Loaded query={query}>
      {(workflow) =>
        workflow ? <WorkflowPanel key={workflow.id} workflow={workflow} /> : NOT_SUBMITTED
      }
    </Loaded>
  );
}

function Plan(): ReactElement {
  const { query, isBehind } = usePlannedWorkflow();
  return (
    <>
      <Title order={3}>Who has to approve</Title>
      <div className={classes.follower} aria-busy={isBehind}>
        <Loaded query={query}>{({ steps }) => <PlannedSteps steps={steps} />}</Loaded>
      </div>
    </>
  );
}

function Outlook({ wasSubmitted }: { wasSubmitted: boolean }): ReactElement {
  return (
    <Stack gap="sm">
      <Obstacles obstacles={useObstacles()} />
      {useHasProducts() && <Plan />}
      {wasSubmitted && (
        <PanelSection title="The last submission">
          <LatestWorkflow />
        </PanelSection>
      )}
    </Stack>
  );
}

export function useWasSubmitted(): boolean {
  return useDocument(({ stored }) => (stored.workflowStatus ?? 'DRAFT') !== 'DRAFT');
}

export function ApprovalDetails(): ReactElement {
  const { canEdit } = useEditor();
  const wasSubmitted = useWasSubmitted();
  if (canEdit) return <Outlook wasSubmitted={wasSubmitted} />;
  return wasSubmitted ? <LatestWorkflow /> : NOT_SUBMITTED;
}
