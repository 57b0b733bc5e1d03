import { Group, Tooltip } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  priceGridItemSchema,
  type AttributeMeta,
  type ListItem,
  type Row,
} from '../../client/index.ts';
import { toDecimal, toText } from '../../protocol/json.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { fieldFromMeta } from '../../tables/attributes.ts';
import { NoteIcon, notesOf, type Note } from '../../ui/AlertNotes.tsx';
import { formatChange } from '../../ui/format.ts';
import type { GridColumn } from '../../ui/grid/columns.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { STATES } from './states.ts';

export function notesOfItem({ alerts, warnings }: ListItem): Note[] {
  return [
    ...Object.values(alerts).flatMap(notesOf),
    ...notesOf({ warnings: Object.values(warnings).flat() }),
  ];
}

function StatusCell({ row }: { row: Row }): ReactElement {
  const item = priceGridItemSchema.parse(row);
  const notes = notesOfItem(item);
  const messages = notes.map((note) => note.message).join(' ');
  return (
    <Group gap={6} h="100%" wrap="nowrap">
      <StatusBadge {...STATES[itemState(item)]} />
      {notes.length > 0 && (
        <Tooltip label={messages} multiline maw={320}>
          <Group>
            <NoteIcon isSevere={notes.some((note) => note.isSevere)} label={messages} />
          </Group>
        </Tooltip>
      )}
    </Group>
  );
}

function currencyOf(row: Row): string {
  return toText(row.currency);
}

function lockOf(row: Row): string | null {
  if (row.workflowStatus !== 'SUBMITTED') return null;
  return `${toText(row.sku)} is waiting for approval. Withdraw it to change it.`;
}

function statusOf({ approvalState, workflowStatus }: Row): string {
  const state = itemState({
    approvalState: toText(approvalState),
    workflowStatus: toText(workflowStatus),
  });
  return STATES[state].label;
}

function changeOf(row: Row): string {
  const change = toDecimal(row.priceChangePct);
  return change?.sign ? formatChange(change) : '';
}

function text(name: string, title: string, more: Partial<GridColumn>): GridColumn {
  return { name, title, type: 'text', isCalculated: true, ...more };
}

function price(name: string, title: string, more: Partial<GridColumn> = {}): GridColumn {
  const money = { type: 'decimal', formatType: 'MONEY', width: 98, currencyOf } as const;
  return { name, title, ...money, isCalculated: true, ...more };
}

/** The logic's results follow the prices. Its result element is left out: it is the proposed price. */
export function itemColumns(
  results: readonly AttributeMeta[],
  resultElement: string | null | undefined,
): GridColumn[] {
  const resultColumns = results
    .filter((meta) => meta.label !== resultElement)
    .map((meta): GridColumn => ({
      ...fieldFromMeta(meta),
      width: meta.formatType === 'PERCENT' ? 78 : 98,
      isCalculated: true,
      searchable: false,
      currencyOf,
    }));
  const entered = { isCalculated: false, lockOf };
  return [
    {
      name: 'sku',
      title: 'SKU',
      type: 'text',
      required: true,
      readOnly: true,
      width: 98,
      identifiesRow: true,
    },
    text('label', 'Product', { width: 220, grows: true }),
    text('approvalState', 'Status', {
      width: 114,
      searchable: false,
      textOf: statusOf,
      render: (row) => <StatusCell row={row} />,
    }),
    text('currency', 'Currency', { width: 76, searchable: false }),
    price('activePrice', 'Active'),
    price('calculatedResultPrice', 'Calculated'),
    price('manualResultPrice', 'Manual price', {
      ...entered,
      width: 124,
      baseOf: (row) => row.calculatedResultPrice,
    }),
    price('resultPrice', 'Proposed', { emphasised: true }),
    price('priceChangePct', 'Change', {
      formatType: 'PERCENT',
      currencyOf: undefined,
      width: 80,
      render: changeOf,
    }),
    ...resultColumns,
    price('previousPrice', 'Previous'),
    text('comment', 'Comment', { ...entered, width: 280 }),
    text('unitOfMeasure', 'Unit', { width: 70, searchable: false, hidden: true }),
    {
      name: 'activePriceDate',
      title: 'Active since',
      type: 'dateTime',
      isCalculated: true,
      width: 180,
      hidden: true,
    },
  ];
}
