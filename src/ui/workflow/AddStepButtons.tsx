import { Button, Group } from '@mantine/core';
import { Eye, UserPlus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Workflow } from '../../client/index.ts';
import { usePermission } from '../session.ts';
import { AddStepDialog, type AddedRole } from './AddStepDialog.tsx';

const ROLES = [
  { role: 'approver', label: 'Add an approver', icon: UserPlus },
  { role: 'watcher', label: 'Add a watcher', icon: Eye },
] as const;

export function AddStepButtons({ workflow }: { workflow: Workflow }): ReactElement | null {
  const isAdmin = usePermission('workflows.administer');
  const [adds, setAdds] = useState<AddedRole | null>(null);
  const { currentStepId, steps, isAddStepRestrictedToWFAdmin: isRestricted } = workflow;
  const isApprover = steps.some(({ isUserApprover }) => isUserApprover);
  const canAdd = workflow.canUserAddStep ?? (isAdmin || (isApprover && !isRestricted));
  if (!currentStepId || !canAdd) return null;

  return (
    <Group gap={4}>
      {ROLES.map(({ role, label, icon: Icon }) => (
        <Button
          key={role}
          variant="subtle"
          size="xs"
          px={6}
          leftSection={<Icon size={14} />}
          onClick={() => setAdds(role)}
        >
          {label}
        </Button>
      ))}
      {adds && (
        <AddStepDialog
          workflow={workflow}
          currentStepId={currentStepId}
          adds={adds}
          onClose={() => setAdds(null)}
        />
      )}
    </Group>
  );
}
