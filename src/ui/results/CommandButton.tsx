import { Button } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { notifyDone, notifyFailure } from '../notify.ts';

interface CommandButtonProps {
  label: string;
  run: () => Promise<unknown>;
  successMessage: string | null;
  failureMessage: string | null;
  disabled?: boolean;
  isCompact?: boolean;
}

/** A logic's button. It reports in the logic's words, and what is on screen is then read again. */
export function CommandButton(props: CommandButtonProps): ReactElement {
  const { label, run, successMessage, failureMessage, disabled, isCompact } = props;
  const queryClient = useQueryClient();
  const mutation = useMutation({
    mutationFn: run,
    onSuccess() {
      notifyDone(successMessage ?? 'Done.');
      void queryClient.invalidateQueries();
    },
    onError: ({ message }) => notifyFailure(new Error([failureMessage, message].join(' ').trim())),
  });
  return (
    <Button
      variant="default"
      size={isCompact ? 'compact-xs' : undefined}
      disabled={disabled}
      loading={mutation.isPending}
      onClick={() => mutation.mutate()}
    >
      {label}
    </Button>
  );
}
