import { Group } from '@mantine/core';
import type { Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import type { GridColumn } from '../../ui/grid/columns.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { STATES } from './states.ts';

export function statusOf({ approvalState, workflowStatus }: Row): Status {
  const state = itemState({
    approvalState: toText(approvalState),
    workflowStatus: toText(workflowStatus),
  });
  return STATES[state];
}

const STATUS: GridColumn = {
  name: 'approvalState',
  title: 'Status',
  type: 'text',
  isCalculated: true,
  width: 96,
  searchable: false,
  textOf: (row) => statusOf(row).label,
  render: (row) => (
    <Group h="100%">
      <StatusBadge {...statusOf(row)} />
    </Group>
  ),
};

const ACTIVE_SINCE: GridColumn = {
  name: 'activePriceDate',
  title: 'Active since',
  type: 'dateTime',
  isCalculated: true,
  width: 180,
  hidden: true,
};

/** In a grid each item is approved by itself. */
export function withApprovalColumns(standard: GridColumn[]): GridColumn[] {
  const columns = standard.flatMap((column) =>
    column.name === 'label' ? [column, STATUS] : column,
  );
  return [...columns, ACTIVE_SINCE];
}
