import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Workflow } from '../../client/index.ts';
import { PartChanges } from '../changes/PartChanges.tsx';
import { formatCount, formatDateTime } from '../format.ts';
import { workflowStatus } from './status.ts';

const PARTS_AT_FIRST = 4;

/** What differs from the submission before. A first submission shows nothing. */
export function SubmissionChanges({ workflow }: { workflow: Workflow }): ReactElement | null {
  if (!workflow.changes) return null;
  const { since, parts, totalCount } = workflow.changes;
  const isOwn = since.approvableTypedId === workflow.approvableTypedId;
  const earlier = isOwn ? 'the last submission' : since.approvableUniqueName;
  const title = `${totalCount > 0 ? 'Changed' : 'Nothing changed'} since ${earlier}`;
  const fate = workflowStatus(since.workflowStatus).label.toLowerCase();

  return (
    <Stack gap={6}>
      <div>
        <Text size="sm" fw={600}>
          {title}
        </Text>
        <Text size="xs" c="dimmed">
          Sent {formatDateTime(since.createDate)} · {fate}
          {totalCount > parts.length &&
            ` · the first ${formatCount(parts.length)} of ${formatCount(totalCount, 'change')}`}
        </Text>
      </div>
      {totalCount > 0 && <PartChanges changes={parts} label={title} firstCount={PARTS_AT_FIRST} />}
    </Stack>
  );
}
