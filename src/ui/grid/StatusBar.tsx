import { Anchor, Group, Loader, Text } from '@mantine/core';
import { Check } from 'lucide-react';
import { useState, useSyncExternalStore, type ReactElement } from 'react';
import { NoteIcon } from '../AlertNotes.tsx';
import { formatCount } from '../format.ts';
import type { LoadState } from './datasource.ts';
import type { Edit, Edits } from './edits.ts';
import { UnsavedDialog } from './UnsavedDialog.tsx';
import classes from './grid.module.css';

interface StatusBarProps {
  noun: string;
  load: LoadState;
  selectedCount: number;
  edits: Edits;
  onRetry: () => void;
}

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

function describeUnsaved(unsaved: Edit[]): string {
  const [only] = unsaved;
  if (unsaved.length === 1 && only?.status === 'failed')
    return `Not saved. ${only.place}: ${only.reason}`;
  return `${formatCount(unsaved.length, 'change')} not saved`;
}

export function StatusBar({
  noun,
  load,
  selectedCount,
  edits,
  onRetry,
}: StatusBarProps): ReactElement {
  const all = useSyncExternalStore(edits.subscribe, edits.all);
  const unsaved = all.filter((edit) => edit.status === 'failed' || edit.status === 'conflict');
  const savingCount = all.filter((edit) => edit.status === 'saving').length;

  // A conflict opens the dialog by itself, once. Other failures wait to be asked for.
  const [reviewed, setReviewed] = useState<Edit[]>([]);
  const [asked, setAsked] = useState<Edit[]>([]);
  const isReviewing = unsaved.some(
    (edit) => asked.includes(edit) || (edit.status === 'conflict' && !reviewed.includes(edit)),
  );

  function saveState(): ReactElement | null {
    if (unsaved.length > 0) {
      return (
        <Trouble
          text={describeUnsaved(unsaved)}
          actionLabel="Review"
          onAction={() => setAsked(unsaved)}
        />
      );
    }
    if (load.error)
      return (
        <Trouble text="The rows could not be loaded." actionLabel="Try again" onAction={onRetry} />
      );
    if (all.length === 0) return null;
    return (
      <>
        {savingCount > 0 ? <Loader size={12} /> : <Check size={14} color="var(--color-good)" />}
        <Text size="xs">
          {savingCount > 0 ? `Saving ${formatCount(savingCount, 'change')}` : 'All changes saved'}
        </Text>
      </>
    );
  }

  return (
    <div className={classes.statusBar}>
      <Text size="xs" c="dimmed" flex="none">
        {load.rowCount !== null && formatCount(load.rowCount, noun)}
        {selectedCount > 0 && ` · ${formatCount(selectedCount)} selected`}
      </Text>
      <Group component="output" gap={6} wrap="nowrap" miw={0}>
        {saveState()}
      </Group>
      {isReviewing && (
        <UnsavedDialog
          unsaved={unsaved}
          onDiscard={(edit) => edits.discard(edit)}
          onClose={() => {
            setReviewed(unsaved);
            setAsked([]);
          }}
        />
      )}
    </div>
  );
}
