import { Checkbox, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  CALCULATION_CONTEXTS,
  LOAD_STAGES,
  stagesOf,
  type LoadStage,
} from '../../../protocol/analytics/data-loads.ts';
import type { WholeElement } from '../../../protocol/shapes/logic.ts';
import classes from '../logics.module.css';

interface LoadStagesProps {
  element: WholeElement;
  readOnly: boolean;
  onChange: (changes: Partial<WholeElement>) => void;
}

const LABELS: Record<LoadStage, string> = {
  init: 'At the start',
  row: 'For each row or item',
  summary: 'In the summary',
};

/** Sets the element's groups and its calculation context alike, so that it suits both kinds of load. */
export function LoadStages({ element, readOnly, onChange }: LoadStagesProps): ReactElement {
  const chosen = stagesOf(element);

  function toggle(toggled: LoadStage): void {
    const stages = LOAD_STAGES.filter((stage) => chosen.includes(stage) !== (stage === toggled));
    const otherGroups =
      element.elementGroups?.filter((group) => !Object.hasOwn(LABELS, group)) ?? [];
    const [only, second] = stages;
    onChange({
      elementGroups: [...otherGroups, ...stages],
      calculationContext: only && !second ? CALCULATION_CONTEXTS[only] : null,
    });
  }

  return (
    <fieldset className={classes.wide}>
      <legend>In a data load, runs</legend>
      <Group gap="8px 16px">
        {LOAD_STAGES.map((stage) => (
          <Checkbox
            key={stage}
            label={LABELS[stage]}
            disabled={readOnly}
            checked={chosen.includes(stage)}
            onChange={() => toggle(stage)}
          />
        ))}
      </Group>
      <Text size="xs" c="dimmed">
        With none chosen, it runs in each stage.
      </Text>
    </fieldset>
  );
}
