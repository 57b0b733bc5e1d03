import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { notifyDone, notifyFailure } from '../notify.ts';

interface CommandButtonProps {
  label: string;
  run: () => Promise<unknown>;
  successMessage: string | null;
  failureMessage: string | null;
  disabled?: boolean;
  onDone?: () => void;
}

/** A button that a logic has set up, which reports in the logic's words how it went. */
export function CommandButton(props: CommandButtonProps): ReactElement {
  const { label, run, successMessage, failureMessage, disabled, onDone } = props;
  const mutation = useMutation({
    mutationFn: run,
    onSuccess() {
      notifyDone(successMessage ?? 'Done.');
      onDone?.();
    },
    onError: ({ message }) => notifyFailure(new Error([failureMessage, message].join(' ').trim())),
  });
  return (
    <Button
      variant="default"
      disabled={disabled}
      loading={mutation.isPending}
      onClick={() => mutation.mutate()}
    >
      {label}
    </Button>
  );
}
