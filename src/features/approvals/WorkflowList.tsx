import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { idOf, type WorkflowRow } from '../../client/index.ts';
import { formatAge } from '../../ui/format.ts';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { formatResult } from '../../ui/results/format-result.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { workflowStatus } from '../../ui/workflow/status.ts';
import type { Folder } from './queries.ts';

interface WorkflowListProps {
  folder: Folder;
  workflows: readonly WorkflowRow[];
  selectedId?: number;
}

export function WorkflowList({ folder, workflows, selectedId }: WorkflowListProps): ReactElement[] {
  return workflows.map((workflow) => {
    const {
      typedId,
      label,
      submitterUserName,
      createDate,
      keyFigures: [headline],
    } = workflow;
    const id = idOf(workflow);
    const isPriceList = workflow.approvableTypedId.endsWith('.PL');
    const origin = [
      isPriceList && 'Price list',
      folder !== 'mine' && submitterUserName,
      createDate && formatAge(createDate),
    ];
    return (
      <LinkRow
        key={typedId}
        to="/approvals"
        search={{ folder, workflow: String(id) }}
        data-selected={id === selectedId || undefined}
      >
        <div>
          <Text size="sm" fw={600} truncate>
            {label}
          </Text>
          <Text size="xs" c="dimmed">
            {origin.filter(Boolean).join(' · ')}
          </Text>
        </div>
        <Stack gap={0} align="flex-end" flex="none">
          {headline && (
            <Text size="sm" style={{ fontVariantNumeric: 'tabular-nums' }}>
              {formatResult(headline.result, headline)}
              {headline.resultName === 'numberOfItems' && ' items'}
            </Text>
          )}
          {folder !== 'waiting' && <StatusBadge {...workflowStatus(workflow.workflowStatus)} />}
        </Stack>
      </LinkRow>
    );
  });
}
