import { Button, Kbd, Text, Title } from '@mantine/core';
import { useCallbackRef } from '@mantine/hooks';
import { FlaskConical, Play } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { inputSchema, valueInputs } from '../../../protocol/shapes/inputs.ts';
import type { TestFailure } from '../../../protocol/shapes/logic.ts';
import { LogicInputs } from '../../../ui/inputs/LogicInputs.tsx';
import { Message, Refused } from '../../../ui/layout/states.tsx';
import { attributesOf, type RowEvents } from '../../../ui/results/row-events.ts';
import { MATRIX, PRICING, type Kind } from '../stores.ts';
import { ApprovablePicker } from './ApprovablePicker.tsx';
import { FailedRun, FinishedRun } from './TestOutcome.tsx';
import type { TestRun } from './use-test-run.ts';
import classes from '../logics.module.css';

interface TestPanelProps {
  kind: Kind;
  test: TestRun;
  onShowFailure: (failure: TestFailure) => void;
}

const PRODUCT = inputSchema.parse({ name: 'productSKU', label: 'Product', type: 'PRODUCT' });
const DATE = inputSchema.parse({
  name: 'targetDate',
  label: 'Pricing date',
  type: 'DATEUSERENTRY',
});

export function TestPanel({ kind, test, onShowFailure }: TestPanelProps): ReactElement {
  const { inputs, values, setValue, running, outcome, isOutdated } = test;
  const outcomeStart = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (outcome ?? running.error) outcomeStart.current?.scrollIntoView({ block: 'nearest' });
  }, [outcome, running.error]);

  const onOverride = useCallbackRef(test.override);
  const onSelect = useCallbackRef((events: RowEvents) => test.runWith(attributesOf(events)));
  const ownNames = valueInputs(inputs).map(({ name }) => name);
  const standard = (kind === PRICING || kind === MATRIX ? [PRODUCT, DATE] : [DATE]).filter(
    ({ name }) => !ownNames.includes(name),
  );

  return (
    <section className={classes.test} aria-label="Test run">
      <div className={classes.bar}>
        <Title order={2}>Test run</Title>
        <Text size="xs" c="dimmed" ml="auto" component="output">
          {running.isPending && 'Running'}
          {!running.isPending && outcome && (isOutdated ? 'Changed since this run' : 'Up to date')}
        </Text>
        <Button
          size="xs"
          variant="default"
          leftSection={<Play size={13} />}
          aria-keyshortcuts="Control+Enter"
          onClick={test.start}
        >
          Run
        </Button>
      </div>
      <div className={classes.testBody} aria-busy={running.isPending}>
        <ApprovablePicker kind={kind} values={values} setValue={setValue} />
        <LogicInputs inputs={[...standard, ...inputs]} values={values} onChange={setValue} />
        <div ref={outcomeStart} className={classes.outcomeStart}>
          <Refused error={running.error} />
        </div>
        {outcome?.failure && <FailedRun failure={outcome.failure} onShow={onShowFailure} />}
        {outcome && !outcome.failure && (
          <FinishedRun trace={outcome.trace} onOverride={onOverride} onSelect={onSelect} />
        )}
        {!outcome && !running.error && (
          <Message icon={FlaskConical} title="Try the draft before you save it">
            Press <Kbd size="xs">Ctrl+Enter</Kbd>. It changes no data.
          </Message>
        )}
      </div>
    </section>
  );
}
