import { Alert, Button, Group } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { ChangeRequest } from '../../client/index.ts';
import { isEditable, type Conflict } from '../../protocol/shapes/change-request.ts';
import { formatCount } from '../../ui/format.ts';
import { ConflictsDialog } from './ConflictsDialog.tsx';

interface ConflictNoticeProps {
  request: ChangeRequest;
  conflicts: readonly Conflict[];
  canResolve: boolean;
}

export function ConflictNotice(props: ConflictNoticeProps): ReactElement {
  const { request, conflicts, canResolve } = props;
  const [isOpen, setIsOpen] = useState(false);
  const consequence = isEditable(request)
    ? 'It cannot be submitted until that is resolved.'
    : 'It cannot be approved. Once it is denied or withdrawn, its author can resolve that.';
  return (
    <Alert color="red" icon={<TriangleAlert size={18} />} p="xs" flex="none">
      <Group justify="space-between" gap="xs">
        <span>
          The table has changed under {formatCount(conflicts.length, 'row')} of this request.{' '}
          {consequence}
        </span>
        <Button variant="default" size="compact-sm" onClick={() => setIsOpen(true)}>
          {canResolve ? 'Resolve conflicts' : 'Show conflicts'}
        </Button>
      </Group>
      {isOpen && <ConflictsDialog {...props} onClose={() => setIsOpen(false)} />}
    </Alert>
  );
}
