import type { Row } from '../../client/index.ts';
import { deliverySchema } from '../../protocol/shapes/events.ts';
import type { Table } from '../../tables/table.ts';
import type { GridColumn } from '../../ui/grid/columns.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { CHANNEL_LABELS, KIND_LABELS, STATES } from './words.ts';

function stateOf(row: Row): Status {
  return STATES[deliverySchema.shape.state.parse(row.state)];
}

const COLUMNS: readonly GridColumn[] = [
  { name: 'createDate', title: 'Created', type: 'dateTime', width: 172, identifiesRow: true },
  {
    name: 'state',
    title: 'State',
    type: 'text',
    width: 108,
    searchable: false,
    textOf: (row) => stateOf(row).label,
    render: (row) => <StatusBadge {...stateOf(row)} />,
  },
  {
    name: 'kind',
    title: 'What',
    type: 'text',
    width: 176,
    textOf: (row) => KIND_LABELS[deliverySchema.shape.kind.parse(row.kind)],
  },
  { name: 'recipient', title: 'To', type: 'text', width: 170 },
  { name: 'summary', title: 'About', type: 'text', width: 220 },
  { name: 'tries', title: 'Tries', type: 'integer', width: 72 },
  { name: 'lastOutcome', title: 'Last outcome', type: 'text', width: 240, grows: true },
  { name: 'nextTryDate', title: 'Next try', type: 'dateTime', hidden: true },
  {
    name: 'channel',
    title: 'Sent by',
    type: 'text',
    hidden: true,
    textOf: (row) => CHANNEL_LABELS[deliverySchema.shape.channel.parse(row.channel)],
  },
  { name: 'deliveryId', title: 'Delivery ID', type: 'text', width: 290, hidden: true },
];

export const LOG_TABLE: Table & { fields: GridColumn[] } = {
  address: { typeCode: 'DLV' },
  title: 'Delivery log',
  noun: 'message',
  businessKey: [],
  fields: COLUMNS.map((column) => ({ ...column, isCalculated: true })),
};
