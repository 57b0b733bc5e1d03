import { Anchor, Group, Loader, Text } from '@mantine/core';
import { Check, WifiOff } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { NoteIcon } from '../AlertNotes.tsx';
import { isStuck, type Edit } from '../edits/edit.ts';
import { useEditsSummary } from '../edits/EditsProvider.tsx';
import { formatCount } from '../format.ts';
import { placeOf, type GridColumn } from './columns.ts';
import type { GridState } from './grid-state.ts';
import { UnsavedDialog } from './UnsavedDialog.tsx';

function Trouble(props: { text: string; actionLabel: string; onAction: () => void }): ReactElement {
  return (
    <>
      <NoteIcon isSevere label="Problem" />
      <Text size="xs" c="var(--color-bad)" truncate>
        {props.text}
      </Text>
      <Anchor
        component="button"
        type="button"
        size="xs"
        fw={600}
        flex="none"
        onClick={props.onAction}
      >
        {props.actionLabel}
      </Anchor>
    </>
  );
}

function Progress({ icon, text }: { icon: ReactElement; text: string }): ReactElement {
  return (
    <>
      {icon}
      <Text size="xs" truncate>
        {text}
      </Text>
    </>
  );
}

function describeStuck(stuck: readonly Edit[], columns: readonly GridColumn[]): string {
  const [only] = stuck;
  if (stuck.length === 1 && only?.outcome.status === 'failed') {
    return `Not saved. ${placeOf(only, columns)}: ${only.outcome.reason}`;
  }
  return `${formatCount(stuck.length, 'change')} not saved`;
}

export function SaveState({ grid }: { grid: GridState }): ReactElement {
  const { edits, columns, load } = grid;
  const { unsaved, hasJustSaved } = useEditsSummary(edits);
  const stuck = unsaved.filter(isStuck);
  const underWay = formatCount(unsaved.length - stuck.length, 'change');
  const has = (status: string): boolean => unsaved.some(({ outcome }) => outcome.status === status);

  // A conflict opens the dialog by itself, once. Other failures wait to be asked for.
  const [reviewed, setReviewed] = useState(new Set<Edit>());
  const [asked, setAsked] = useState(new Set<Edit>());
  const isReviewing = stuck.some(
    (edit) => asked.has(edit) || (edit.outcome.status === 'conflict' && !reviewed.has(edit)),
  );

  function state(): ReactElement | null {
    if (has('waiting')) {
      const icon = <WifiOff size={14} color="var(--color-waiting)" />;
      return (
        <Progress icon={icon} text={`No connection. ${underWay} will be sent when it returns`} />
      );
    }
    if (has('saving')) return <Progress icon={<Loader size={12} />} text={`Saving ${underWay}`} />;
    if (stuck.length > 0) {
      const review = (): void => setAsked(new Set(stuck));
      return (
        <Trouble text={describeStuck(stuck, columns)} actionLabel="Review" onAction={review} />
      );
    }
    if (load.error) {
      const retry = (): void => grid.refresh?.();
      return (
        <Trouble text="The rows could not be loaded." actionLabel="Try again" onAction={retry} />
      );
    }
    if (!hasJustSaved) return null;
    return (
      <Progress icon={<Check size={14} color="var(--color-good)" />} text="All changes saved" />
    );
  }

  return (
    <>
      <Group component="output" aria-label="State of saving" gap={6} wrap="nowrap" miw={0}>
        {state()}
      </Group>
      {isReviewing && (
        <UnsavedDialog
          stuck={stuck}
          edits={edits}
          columns={columns}
          onClose={() => {
            setReviewed(new Set(stuck));
            setAsked(new Set());
          }}
        />
      )}
    </>
  );
}
