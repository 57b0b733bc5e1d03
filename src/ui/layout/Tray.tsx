import { ActionIcon, Group, Popover, Title } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useState, type ReactElement, type ReactNode } from 'react';
import classes from './tray.module.css';

interface TrayProps {
  title: string;
  /** Added to the button's name, as in "Jobs, 2 running". */
  state: string | null;
  /** What the button shows. */
  face: ReactNode;
  /** Beside the title. */
  action?: ReactNode;
  onOpen: () => void;
  children: (close: () => void) => ReactNode;
}

/** A button in the header with a list under it. */
export function Tray({ title, state, face, action, onOpen, children }: TrayProps): ReactElement {
  const [isOpen, setIsOpen] = useState(false);

  // The tray itself misses the key once the focus has gone with a button that was in it.
  useWindowEvent('keydown', ({ key }) => {
    if (key === 'Escape') setIsOpen(false);
  });

  function toggle(): void {
    if (!isOpen) onOpen();
    setIsOpen(!isOpen);
  }

  return (
    <Popover
      opened={isOpen}
      onChange={setIsOpen}
      position="bottom-end"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          size={32}
          className={classes.button}
          aria-label={state ? `${title}, ${state}` : title}
          title={title}
          onClick={toggle}
        >
          {face}
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown className={classes.tray} p={0}>
        <Group justify="space-between" px="md" h={44}>
          <Title order={2}>{title}</Title>
          {action}
        </Group>
        {children(() => setIsOpen(false))}
      </Popover.Dropdown>
    </Popover>
  );
}
