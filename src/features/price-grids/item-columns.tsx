import { Group, Tooltip } from '@mantine/core';
import type { ReactElement } from 'react';
import type { AttributeMeta, PriceGridItem } from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { NoteIcon, notesOf, type Note } from '../../ui/AlertNotes.tsx';
import { formatChange } from '../../ui/format.ts';
import { columnFromMeta } from '../../ui/grid/columns.ts';
import type { GridColumn } from '../../ui/grid/types.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { STATES } from './states.ts';

type Column = GridColumn<PriceGridItem>;

export function notesOfItem({ alerts, warnings }: PriceGridItem): Note[] {
  return [
    ...Object.values(alerts).flatMap(notesOf),
    ...notesOf({ warnings: Object.values(warnings).flat() }),
  ];
}

function StatusCell({ item }: { item: PriceGridItem }): ReactElement {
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

const currencyOf = (item: PriceGridItem): string | null => item.currency;
const isUnlocked = (item: PriceGridItem): boolean => itemState(item) !== 'submitted';

function price(name: string, title: string, more: Partial<Column> = {}): Column {
  return { name, title, type: 'decimal', formatType: 'MONEY', width: 98, currencyOf, ...more };
}

/** The logic's results follow the prices. Its result element is left out: it is the proposed price. */
export function itemColumns(
  results: readonly AttributeMeta[],
  resultElement: string | null | undefined,
): Column[] {
  const resultColumns = results
    .filter((meta) => meta.label !== resultElement)
    .map((meta): Column => ({
      ...columnFromMeta(meta),
      width: meta.formatType === 'PERCENT' ? 78 : 98,
      editable: false,
      searchable: false,
      currencyOf,
    }));
  return [
    { name: 'sku', title: 'SKU', type: 'text', width: 98, identifiesRow: true },
    { name: 'label', title: 'Product', type: 'text', width: 220, grows: true },
    {
      name: 'approvalState',
      title: 'Status',
      type: 'text',
      width: 114,
      searchable: false,
      render: (item) => <StatusCell item={item} />,
    },
    { name: 'currency', title: 'Cur.', type: 'text', width: 58, searchable: false },
    price('activePrice', 'Active'),
    price('calculatedResultPrice', 'Calculated'),
    price('manualResultPrice', 'Manual price', { width: 124, editable: isUnlocked }),
    price('resultPrice', 'Proposed', { emphasised: true }),
    {
      name: 'priceChangePct',
      title: 'Change',
      type: 'decimal',
      width: 84,
      render: ({ priceChangePct }) => (priceChangePct?.sign ? formatChange(priceChangePct) : ''),
    },
    ...resultColumns,
    price('previousPrice', 'Previous'),
    { name: 'comment', title: 'Comment', type: 'text', width: 280, editable: isUnlocked },
  ];
}
