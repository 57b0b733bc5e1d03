import { Button, Text } from '@mantine/core';
import { Send } from 'lucide-react';
import type { ReactElement } from 'react';
import { FormDialog } from '../../layout/FormDialog.tsx';
import { useDocument, useEditor } from '../context.ts';
import { ConflictDialog } from './ConflictDialog.tsx';
import { SubmitDialog } from './SubmitDialog.tsx';
import type { Saving } from './use-saving.ts';

function DiscardDialog({ saving }: { saving: Saving }): ReactElement {
  const { terms } = useEditor();
  const isStored = useDocument(({ stored }) => stored.uniqueName !== null);
  const close = (): void => saving.setDialog(null);
  return (
    <FormDialog
      title="Discard your changes?"
      actionLabel="Discard"
      isDestructive
      onSubmit={() => {
        saving.discard();
        close();
      }}
      onClose={close}
    >
      <Text size="sm">
        {isStored
          ? `The ${terms.noun} goes back to how it is saved.`
          : `You start again with an empty ${terms.noun}.`}{' '}
        This cannot be undone.
      </Text>
    </FormDialog>
  );
}

function SaveState({ saving }: { saving: Saving }): ReactElement {
  const isChanged = useDocument((state) => state.isChanged);
  const isStored = useDocument(({ stored }) => stored.uniqueName !== null);
  const unsaved =
    saving.shelfStatus === 'restored' ? 'Unsaved changes, restored' : 'Unsaved changes';
  const unchanged = isStored ? 'Saved' : 'Not saved yet';
  return (
    <>
      <Text
        component="output"
        aria-label="State of saving"
        size="sm"
        c={isChanged ? 'var(--color-waiting)' : 'dimmed'}
      >
        {isChanged ? unsaved : unchanged}
      </Text>
      {isChanged && (
        <Button
          variant="subtle"
          color="gray"
          c="inherit"
          onClick={() => saving.setDialog('discard')}
        >
          Discard
        </Button>
      )}
    </>
  );
}

/** For the heading of a page whose document can be edited. */
export function SaveActions({
  saving,
  isLocked,
}: {
  saving: Saving;
  isLocked: boolean;
}): ReactElement {
  if (isLocked) return <SaveState saving={saving} />;
  return (
    <>
      <SaveState saving={saving} />
      <Button variant="default" loading={saving.isPending} onClick={saving.save}>
        Save
      </Button>
      <Button
        leftSection={<Send size={15} />}
        disabled={saving.isPending}
        onClick={saving.startSubmitting}
      >
        Submit
      </Button>
    </>
  );
}

export function SavingDialogs({ saving }: { saving: Saving }): ReactElement | null {
  switch (saving.dialog) {
    case 'submit':
      return <SubmitDialog saving={saving} />;
    case 'conflict':
      return <ConflictDialog saving={saving} />;
    case 'discard':
      return <DiscardDialog saving={saving} />;
    case null:
      return null;
  }
}
