import { Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { AlertNotes } from '../../AlertNotes.tsx';
import { formatCount } from '../../format.ts';
import { Dialog } from '../../layout/Dialog.tsx';
import { Refused } from '../../layout/states.tsx';
import { notifyDone } from '../../notify.ts';
import { Figures } from '../../results/Figures.tsx';
import { SubmissionDialog } from '../../workflow/SubmissionDialog.tsx';
import { useDocument, useEditor } from '../context.ts';
import { Obstacles, useObstacles, usePlannedWorkflow } from '../panel/Readiness.tsx';
import type { Saving } from './use-saving.ts';

function ReadyDialog({ saving }: { saving: Saving }): ReactElement {
  const { noun } = useEditor().terms;
  const { document, entries, pricingError } = useDocument((state) => state);
  const plan = usePlannedWorkflow(true);

  async function submit(reason: string): Promise<void> {
    const stored = await saving.submit(reason);
    const isWaiting = stored?.workflowStatus === 'SUBMITTED';
    if (stored)
      notifyDone(`${stored.uniqueName} ${isWaiting ? 'was sent for approval' : 'is approved'}.`);
  }

  const leftOut = `${formatCount(entries.leftovers.length, 'row')} that could not be added will be left out.`;
  return (
    <SubmissionDialog
      name={document.uniqueName ?? `the ${noun}`}
      noun={noun}
      unguardedLabel="Submit and approve"
      plan={plan.query}
      isPlanBehind={plan.isBehind}
      submit={submit}
      // Submitting may have led to the dialog of a conflict.
      onClose={() => saving.setDialog((dialog) => (dialog === 'submit' ? null : dialog))}
    >
      <Figures
        results={document.outputs.filter(({ resultType }) => resultType === 'SIMPLE')}
        variant="compact"
      />
      {entries.leftovers.length > 0 && (
        <AlertNotes notes={[{ message: leftOut, isSevere: false }]} />
      )}
      <Refused error={pricingError} />
    </SubmissionDialog>
  );
}

export function SubmitDialog({ saving }: { saving: Saving }): ReactElement {
  const { terms } = useEditor();
  const obstacles = useObstacles();
  const close = (): void => saving.setDialog(null);
  if (obstacles.length === 0) return <ReadyDialog saving={saving} />;
  return (
    <Dialog title={`This ${terms.noun} cannot be submitted yet`} onClose={close}>
      <Stack gap="sm">
        <Obstacles obstacles={obstacles} onLeave={close} />
      </Stack>
    </Dialog>
  );
}
