import { ActionIcon, Tooltip } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';

interface IconButtonProps {
  label: string;
  icon: LucideIcon;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ label, icon: Icon, ...props }: IconButtonProps): ReactElement {
  return (
    <Tooltip label={label} openDelay={400}>
      <ActionIcon variant="default" size={32} aria-label={label} {...props}>
        <Icon size={15} />
      </ActionIcon>
    </Tooltip>
  );
}
