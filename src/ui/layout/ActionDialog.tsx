import { Button, Group, Modal, Stack, type ModalProps } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';
import { Refused } from './states.tsx';

interface ActionDialogProps {
  title: string;
  actionLabel: string;
  /** When it succeeds the dialog closes, and when it fails the dialog says why. */
  action: () => Promise<unknown>;
  onClose: () => void;
  isReady?: boolean;
  isDestructive?: boolean;
  size?: ModalProps['size'];
  children: ReactNode;
}

/** A dialog that ends in one change on the server. What is on screen is then read again. */
export function ActionDialog(props: ActionDialogProps): ReactElement {
  const {
    title,
    actionLabel,
    action,
    onClose,
    isReady = true,
    isDestructive,
    size,
    children,
  } = props;
  const queryClient = useQueryClient();
  const mutation = useMutation({
    mutationFn: action,
    onSuccess: onClose,
    onSettled: () => void queryClient.invalidateQueries(),
  });

  return (
    <Modal opened title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // React passes on the events of a form in a nested dialog or menu.
          if (event.target !== event.currentTarget) return;
          if (isReady && !mutation.isPending) mutation.mutate();
        }}
      >
        <Stack gap="sm">
          {children}
          <Refused error={mutation.error} />
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button
              type="submit"
              color={isDestructive ? 'red.9' : undefined}
              disabled={!isReady}
              loading={mutation.isPending}
            >
              {actionLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
