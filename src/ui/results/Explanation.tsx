import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ElementTrace } from '../../client/index.ts';
import { AlertNotes, notesOf } from '../AlertNotes.tsx';
import { StatusBadge } from '../StatusBadge.tsx';
import { formatResult } from './format-result.ts';
import classes from './results.module.css';

/** Each step of a calculation, with its value and what it read. */
export function Explanation({ trace }: { trace: readonly ElementTrace[] }): ReactElement {
  const steps = trace.filter(
    (step) =>
      step.resultType === 'SIMPLE' && (step.elementLabel !== null || step.elementResult !== null),
  );
  return (
    <ol className={classes.steps}>
      {steps.map((step) => (
        <li key={step.elementName}>
          <Group justify="space-between" wrap="nowrap" gap="xs">
            <Text size="sm">{step.elementLabel ?? step.elementName}</Text>
            <Text size="sm" fw={600} className={classes.stepValue}>
              {step.overridden && <StatusBadge label="Manual" tone="accent" />}{' '}
              {formatResult(step.elementResult, step)}
            </Text>
          </Group>
          {step.reads.map((read, index) => (
            <Text key={index} size="xs" c="dimmed">
              {read}
            </Text>
          ))}
          <AlertNotes notes={notesOf(step)} />
        </li>
      ))}
    </ol>
  );
}
