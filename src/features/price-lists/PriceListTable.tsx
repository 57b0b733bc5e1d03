import { Anchor, Group, Table, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { idOf, type PriceList } from '../../client/index.ts';
import { formatAge, formatCount } from '../../ui/format.ts';
import { datedLabel } from '../../ui/lists/price-lists.ts';
import { periodOf, validityOf } from './states.ts';
import { StatusBadges } from './StatusBadges.tsx';

interface PriceListTableProps {
  lists: readonly PriceList[];
  /** Also those that are filtered out, since a revision names its base. */
  all: readonly PriceList[];
}

function ListRow({ list, all }: { list: PriceList; all: readonly PriceList[] }): ReactElement {
  const base = all.find((other) => idOf(other) === list.previousPricelistId);
  const params = { listId: String(idOf(list)) };
  const notes = [base && `Revises ${datedLabel(base)}`, list.description];
  return (
    <Table.Tr>
      <Table.Td>
        <Anchor
          size="sm"
          fw={600}
          renderRoot={(props) => <Link to="/price-lists/$listId" params={params} {...props} />}
        >
          {list.label}
        </Anchor>
        <Text size="xs" c="dimmed" lineClamp={2}>
          {notes.filter(Boolean).join(' · ')}
        </Text>
      </Table.Td>
      <Table.Td>
        <Group gap={6}>
          <StatusBadges list={list} />
        </Group>
      </Table.Td>
      <Table.Td>
        {validityOf(list)}
        <Text size="xs" c="dimmed">
          {periodOf(list, all)}
        </Text>
      </Table.Td>
      <Table.Td data-numeric visibleFrom="sm">
        {formatCount(list.numberOfItems)}
      </Table.Td>
      <Table.Td c="dimmed" visibleFrom="sm">
        {list.calculationDate && formatAge(list.calculationDate)}
      </Table.Td>
    </Table.Tr>
  );
}

export function PriceListTable({ lists, all }: PriceListTableProps): ReactElement {
  return (
    <Table highlightOnHover highlightOnHoverColor="var(--color-hover)" aria-label="Price lists">
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Name</Table.Th>
          <Table.Th>Status</Table.Th>
          <Table.Th>Valid</Table.Th>
          <Table.Th data-numeric visibleFrom="sm">
            Items
          </Table.Th>
          <Table.Th visibleFrom="sm">Calculated</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {lists.map((list) => (
          <ListRow key={list.typedId} list={list} all={all} />
        ))}
      </Table.Tbody>
    </Table>
  );
}
