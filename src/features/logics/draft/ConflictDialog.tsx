import { Radio, SimpleGrid, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { sameValue } from '../../../protocol/json.ts';
import type { WholeElement } from '../../../protocol/shapes/logic.ts';
import { formatList } from '../../../ui/format.ts';
import { FormDialog } from '../../../ui/layout/FormDialog.tsx';
import { hasReordered, type Side } from '../../../ui/merge-order.ts';
import { differences, ordersOf, merge, type Difference, type Versions } from './merge.ts';
import classes from '../logics.module.css';

interface ConflictDialogProps {
  versions: Versions;
  onMerge: (elements: WholeElement[]) => void;
  onClose: () => void;
}

function linesOf(element: WholeElement | undefined): string[] {
  return element?.formulaExpression?.trimEnd().split(/\r?\n/) ?? [];
}

/** Lines that the other side lacks are marked. */
function SideOf({ difference, side }: { difference: Difference; side: Side }): ReactElement {
  const element = difference[side];
  const others = new Set(linesOf(difference[side === 'mine' ? 'theirs' : 'mine']));
  const label = side === 'mine' ? 'Keep mine' : 'Take theirs';
  return (
    <div>
      <Radio value={side} label={element ? label : `${label}: deleted`} mb={6} />
      {element && (
        <pre className={classes.listing}>
          {linesOf(element).map((line, index) => (
            <div key={index}>{others.has(line) ? line || ' ' : <mark>{line || ' '}</mark>}</div>
          ))}
        </pre>
      )}
    </div>
  );
}

function differsInSettings({ mine, theirs }: Difference): boolean {
  const code = { formulaExpression: null };
  return Boolean(mine && theirs) && !sameValue({ ...mine, ...code }, { ...theirs, ...code });
}

export function ConflictDialog({ versions, onMerge, onClose }: ConflictDialogProps): ReactElement {
  const [choices, setChoices] = useState<ReadonlyMap<string, Side>>(new Map());
  const all = differences(versions);
  const clashes = all.filter(({ changedBy }) => changedBy === 'both');
  const namesChangedBy = (side: Side): string =>
    formatList(all.flatMap(({ name, changedBy }) => (changedBy === side ? [name] : [])));

  return (
    <FormDialog
      title="Someone else saved this logic"
      actionLabel="Merge into my draft"
      size={clashes.length > 0 ? 920 : undefined}
      isReady={clashes.every(({ name }) => choices.has(name))}
      onSubmit={() => onMerge(merge(versions, choices))}
      onClose={onClose}
    >
      <Text size="sm">
        {namesChangedBy('theirs') &&
          `Their changes to ${namesChangedBy('theirs')} are taken over. `}
        {namesChangedBy('mine') && `Your changes to ${namesChangedBy('mine')} are kept. `}
        {hasReordered(ordersOf(versions), 'theirs') &&
          `They moved elements, and ${hasReordered(ordersOf(versions), 'mine') ? 'your' : 'their'} order is kept. `}
        Nothing is stored until you save.
      </Text>
      {clashes.map((difference) => (
        <Radio.Group
          key={difference.name}
          label={`You both changed ${difference.name}`}
          description={
            differsInSettings(difference) && 'Its settings differ, and go with your choice.'
          }
          value={choices.get(difference.name) ?? null}
          onChange={(side) =>
            setChoices(new Map(choices).set(difference.name, side === 'mine' ? side : 'theirs'))
          }
        >
          <SimpleGrid cols={{ base: 1, sm: 2 }} mt={6}>
            <SideOf difference={difference} side="mine" />
            <SideOf difference={difference} side="theirs" />
          </SimpleGrid>
        </Radio.Group>
      ))}
    </FormDialog>
  );
}
