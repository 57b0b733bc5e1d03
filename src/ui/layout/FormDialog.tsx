import { Button, Group, Stack, type ModalProps } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Dialog } from './Dialog.tsx';

export interface FormDialogProps {
  title: string;
  actionLabel: string;
  onSubmit: () => void;
  onClose: () => void;
  isReady?: boolean;
  isPending?: boolean;
  isDestructive?: boolean;
  size?: ModalProps['size'];
  children: ReactNode;
}

/** A dialog with fields, Cancel and one other button. */
export function FormDialog(props: FormDialogProps): ReactElement {
  const { title, actionLabel, onSubmit, onClose, size, children } = props;
  const { isReady = true, isPending, isDestructive } = props;
  return (
    <Dialog title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // React would pass the event on to the form of the dialog that opened this one.
          event.stopPropagation();
          if (event.target === event.currentTarget && isReady && !isPending) onSubmit();
        }}
      >
        <Stack gap="sm">
          {children}
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button
              type="submit"
              color={isDestructive ? 'red.9' : undefined}
              disabled={!isReady}
              loading={isPending}
            >
              {actionLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
