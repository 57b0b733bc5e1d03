import { ActionIcon, Menu } from '@mantine/core';
import { Ellipsis, type LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

export function MoreMenu({
  label = 'More actions',
  isQuiet,
  children,
}: {
  label?: string;
  /** For one of many, as on each row of a list. */
  isQuiet?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon
          variant={isQuiet ? 'subtle' : 'default'}
          color="gray"
          size={isQuiet ? 26 : 32}
          aria-label={label}
        >
          <Ellipsis size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>{children}</Menu.Dropdown>
    </Menu>
  );
}

interface MenuActionProps {
  icon: LucideIcon;
  isDestructive?: boolean;
  disabled?: boolean;
  onClick: () => void;
  children: ReactNode;
}

export function MenuAction({ icon: Icon, isDestructive, ...item }: MenuActionProps): ReactElement {
  const color = isDestructive ? 'var(--color-bad)' : undefined;
  return <Menu.Item leftSection={<Icon size={15} />} c={color} {...item} />;
}
