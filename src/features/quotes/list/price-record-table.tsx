import { allOf, noneOf, where, type Row } from '../../../client/index.ts';
import { toCalendarDate, today } from '../../../protocol/dates.ts';
import type { Table } from '../../../tables/table.ts';
import type { GridColumn } from '../../../ui/grid/columns.ts';
import { StatusBadge, type Status } from '../../../ui/StatusBadge.tsx';
import type { RowState } from '../../../ui/table/StateCounts.tsx';
import { STATES } from '../states.ts';
import { currencyOf } from './quote-table.tsx';

const ACTIVE: Status = { label: 'Active', tone: 'good' };

function statusOf(row: Row): Status {
  if (row.status === 'REVOKED') return STATES.revoked;
  if (row.status !== 'ACTIVE') return STATES.superseded;
  const expiryDate = toCalendarDate(row.expiryDate);
  return expiryDate !== null && expiryDate < today() ? STATES.expired : ACTIVE;
}

export function recordStates(): RowState[] {
  const isActive = where.equals('status', 'ACTIVE');
  const isRevoked = where.equals('status', 'REVOKED');
  const isOver = where.compare('expiryDate', 'lessThan', today());
  return [
    { value: 'active', label: ACTIVE.label, criteria: allOf(isActive, noneOf(isOver)) },
    { value: 'expired', label: STATES.expired.label, criteria: allOf(isActive, isOver) },
    { value: 'revoked', label: STATES.revoked.label, criteria: isRevoked },
    { value: 'superseded', label: STATES.superseded.label, criteria: noneOf(isActive, isRevoked) },
  ];
}

const COLUMNS: readonly GridColumn[] = [
  { name: 'sourceId', title: 'Deal', type: 'text', identifiesRow: true, width: 108 },
  { name: 'customerName', title: 'Customer', type: 'text', width: 170 },
  { name: 'customerId', title: 'Customer no.', type: 'text', hidden: true },
  { name: 'sku', title: 'SKU', type: 'text' },
  { name: 'label', title: 'Product', type: 'text', width: 200, grows: true },
  { name: 'quantity', title: 'Quantity', type: 'decimal', width: 100 },
  {
    name: 'price',
    title: 'Price',
    type: 'decimal',
    formatType: 'MONEY',
    currencyOf,
    width: 100,
    emphasised: true,
  },
  { name: 'currency', title: 'Currency', type: 'text', searchable: false, width: 96 },
  { name: 'validAfter', title: 'Valid from', type: 'date', width: 112 },
  { name: 'expiryDate', title: 'Valid until', type: 'date', width: 112 },
  {
    name: 'status',
    title: 'Status',
    type: 'text',
    searchable: false,
    width: 112,
    textOf: (row) => statusOf(row).label,
    render: (row) => <StatusBadge {...statusOf(row)} />,
  },
];

export const PRICE_RECORDS: Table & { fields: GridColumn[] } = {
  address: { typeCode: 'PR' },
  title: 'Price records',
  noun: 'price record',
  fields: COLUMNS.map((column) => ({ ...column, isCalculated: true })),
  businessKey: [],
};
