import { Button, Group, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Notice } from '../../../ui/layout/Notice.tsx';
import { useClient } from '../../../ui/session.ts';
import { undoAttempt, type Attempt } from './attempt.ts';

interface UnfinishedNoticeProps {
  attempt: Attempt;
  fileName: string;
  /** What creating the datamart would do now. Null while another file, or none, is chosen. */
  next: 'carriesOn' | 'startsOver' | null;
  onForget: () => void;
}

export function UnfinishedNotice(props: UnfinishedNoticeProps): ReactElement {
  const { attempt, fileName, next, onForget } = props;
  const client = useClient();
  const [isDeleting, setIsDeleting] = useState(false);
  const advice = {
    carriesOn: 'Creating the datamart carries on where it stopped.',
    startsOver:
      'The file or its columns have changed, so what was loaded is deleted and made anew.',
    none: 'Choose that file again to carry on.',
  }[next ?? 'none'];

  return (
    <Notice>
      The upload of {fileName} was not finished. {advice}
      <Group gap={6}>
        <Button size="xs" variant="default" onClick={onForget}>
          Keep it as it is
        </Button>
        <Button size="xs" variant="default" onClick={() => setIsDeleting(true)}>
          Delete what it made
        </Button>
      </Group>
      {isDeleting && (
        <ActionDialog
          title={`Delete what ${fileName} made?`}
          actionLabel="Delete"
          action={() => undoAttempt(client, attempt).then(onForget)}
          isDestructive
          onClose={() => setIsDeleting(false)}
        >
          <Text size="sm">
            The datamart and the data source {attempt.name} are deleted, with all their rows.
          </Text>
        </ActionDialog>
      )}
    </Notice>
  );
}
