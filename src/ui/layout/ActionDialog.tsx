import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { FormDialog, type FormDialogProps } from './FormDialog.tsx';
import { Refused } from './states.tsx';

interface ActionDialogProps extends Omit<FormDialogProps, 'onSubmit' | 'isPending'> {
  /** When it succeeds the dialog closes, and when it fails the dialog says why. */
  action: () => Promise<unknown>;
}

/** A dialog that ends in one change on the server. What is on screen is then read again. */
export function ActionDialog({ action, children, ...dialog }: ActionDialogProps): ReactElement {
  const queryClient = useQueryClient();
  const mutation = useMutation({
    mutationFn: action,
    onSuccess: dialog.onClose,
    onSettled: () => void queryClient.invalidateQueries(),
  });

  return (
    <FormDialog {...dialog} isPending={mutation.isPending} onSubmit={() => mutation.mutate()}>
      {children}
      <Refused error={mutation.error} />
    </FormDialog>
  );
}
