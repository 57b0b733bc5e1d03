import { Alert, Button, Text } from '@mantine/core';
import { CircleAlert, EyeOff } from 'lucide-react';
import { memo, useState, type ReactElement } from 'react';
import type { ElementTrace } from '../../../client/index.ts';
import type { TestFailure } from '../../../protocol/shapes/logic.ts';
import { resultsIn } from '../../../protocol/shapes/results.ts';
import { workflowDetailsSchema } from '../../../protocol/shapes/workflow.ts';
import { PageTabs } from '../../../ui/layout/PageTabs.tsx';
import { Message } from '../../../ui/layout/states.tsx';
import { Explanation } from '../../../ui/results/Explanation.tsx';
import type { ResultHandlers } from '../../../ui/results/result-props.ts';
import { Results } from '../../../ui/results/Results.tsx';
import { PlannedSteps } from '../../../ui/workflow/PlannedSteps.tsx';

interface FailedRunProps {
  failure: TestFailure;
  onShow: (failure: TestFailure) => void;
}

/** Every element is a step, under the name that the list of elements shows. */
function Trace({ trace }: { trace: readonly ElementTrace[] }): ReactElement {
  const steps = trace.filter(({ resultType }) => resultType !== 'WORKFLOW');
  return <Explanation trace={steps.map((step) => ({ ...step, elementLabel: step.elementName }))} />;
}

export function FailedRun({ failure, onShow }: FailedRunProps): ReactElement {
  const { message, elementName, line, trace } = failure;
  return (
    <>
      <Alert color="red" icon={<CircleAlert size={18} />} p="xs" flex="none">
        <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
          {message}
        </Text>
        {elementName && (
          <Button variant="default" size="xs" mt={6} onClick={() => onShow(failure)}>
            Go to {elementName}
            {line !== null && `, line ${line}`}
          </Button>
        )}
      </Alert>
      {trace.length > 0 && <Trace trace={trace} />}
    </>
  );
}

type FinishedRunProps = ResultHandlers & { trace: readonly ElementTrace[] };

/** Charts and tables must not be drawn again at each key that is typed into the code. */
export const FinishedRun = memo(function FinishedRun({
  trace,
  ...handlers
}: FinishedRunProps): ReactElement {
  const [tab, setTab] = useState('results');
  const planned = trace.find(({ resultType }) => resultType === 'WORKFLOW');
  const workflow = workflowDetailsSchema.safeParse(planned?.elementResult).data;
  const results = resultsIn(trace);

  function content(): ReactElement {
    if (tab === 'trace') return <Trace trace={trace} />;
    if (workflow) return <PlannedSteps steps={workflow.steps} />;
    if (results.length === 0) {
      return (
        <Message icon={EyeOff} title="No element is shown">
          The trace has the values of the hidden ones.
        </Message>
      );
    }
    return <Results results={results} {...handlers} />;
  }

  const tabs = [
    { value: 'results', label: workflow ? 'Steps' : 'Results' },
    { value: 'trace', label: 'Trace' },
  ];
  return (
    <PageTabs tabs={tabs} value={tab} onChange={setTab}>
      {content()}
    </PageTabs>
  );
});
