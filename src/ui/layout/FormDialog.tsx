import { Button, Group, Modal, Stack, type ModalProps } from '@mantine/core';
import { createContext, use, useEffect, useState, type ReactElement, type ReactNode } from 'react';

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

/** How a dialog tells the one that opened it, so that Escape closes only the upper one. */
const CoverContext = createContext<((isCovered: boolean) => void) | null>(null);

/** A dialog with fields, Cancel and one other button. */
export function FormDialog(props: FormDialogProps): ReactElement {
  const { title, actionLabel, onSubmit, onClose, size, children } = props;
  const { isReady = true, isPending, isDestructive } = props;
  const [isCovered, setIsCovered] = useState(false);
  const coverOpener = use(CoverContext);
  useEffect(() => {
    coverOpener?.(true);
    return () => coverOpener?.(false);
  }, [coverOpener]);

  return (
    <Modal
      closeOnEscape={!isCovered}
      opened
      title={title}
      size={size}
      onClose={onClose}
      closeOnClickOutside={false}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // React would pass the event on to the form of the dialog that opened this one.
          event.stopPropagation();
          if (event.target === event.currentTarget && isReady && !isPending) onSubmit();
        }}
      >
        <Stack gap="sm">
          <CoverContext value={setIsCovered}>{children}</CoverContext>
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
    </Modal>
  );
}
