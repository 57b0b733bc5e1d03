import { Anchor, Group, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { BuiltInSource, isBuiltIn } from '../../protocol/analytics/collections.ts';
import { formatAge, formatCount, formatList } from '../../ui/format.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';
import { pathOfCollection } from '../../ui/html/links.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { datamartsOn, statusesOf, type Entry } from './entries.ts';
import { REPLICATED } from './words.ts';

const PURPOSES: ReadonlyMap<string, string> = new Map([
  [BuiltInSource.calendar, 'The week, month, quarter and year of each day'],
  [BuiltInSource.exchangeRates, 'Converts amounts between currencies'],
  [BuiltInSource.units, 'Converts quantities between units'],
  [BuiltInSource.productUnits, "Converts quantities by each product's own factors"],
]);

/** Where its rows come from, and where they go. */
function describe(entry: Entry, all: readonly Entry[]): string {
  if (entry.code === 'DM') {
    const sources = all.filter(
      (source) =>
        datamartsOn(source, [entry]).length > 0 && !isBuiltIn(source.definition.uniqueName),
    );
    const primary = sources.find(({ reference }) => reference === entry.definition.source);
    const joined = sources.filter((source) => source !== primary).map(({ title }) => title);
    if (!primary) return '';
    return joined.length > 0
      ? `From ${primary.title}, with ${formatList(joined)}`
      : `From ${primary.title}`;
  }
  const { uniqueName, sourceTypeCode } = entry.definition;
  const master = REPLICATED.get(sourceTypeCode ?? '');
  const datamarts = datamartsOn(entry, all).map(({ title }) => title);
  return [
    master ? `A copy of the ${master}` : PURPOSES.get(uniqueName),
    datamarts.length > 0 && `Feeds ${formatList(datamarts)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function StatusBadges({ entry }: { entry: Entry }): ReactElement[] {
  return statusesOf(entry).map((status) => <StatusBadge key={status.label} {...status} />);
}

function EntryRow({ entry, all }: { entry: Entry; all: readonly Entry[] }): ReactElement {
  const { numberOfRows = null, bufferedRows = 0, calculationDate } = entry.deployed ?? {};
  return (
    <Table.Tr>
      <Table.Td>
        <Anchor size="sm" fw={600} component={PathLink} href={pathOfCollection(entry.reference)}>
          {entry.title}
        </Anchor>
        <Text size="xs" c="dimmed" lineClamp={2}>
          {describe(entry, all)}
        </Text>
      </Table.Td>
      <Table.Td>
        <Group gap={6}>
          <StatusBadges entry={entry} />
        </Group>
      </Table.Td>
      <Table.Td data-numeric>
        {numberOfRows !== null && formatCount(numberOfRows)}
        {bufferedRows > 0 && (
          <Text size="xs" c="dimmed">
            {formatCount(bufferedRows)} buffered
          </Text>
        )}
      </Table.Td>
      <Table.Td c="dimmed" visibleFrom="sm">
        {calculationDate && formatAge(calculationDate)}
      </Table.Td>
    </Table.Tr>
  );
}

interface EntryTableProps {
  label: string;
  shown: readonly Entry[];
  all: readonly Entry[];
}

export function EntryTable({ label, shown, all }: EntryTableProps): ReactElement {
  return (
    <Table
      highlightOnHover
      highlightOnHoverColor="var(--color-hover)"
      layout="fixed"
      aria-label={label}
    >
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Name</Table.Th>
          <Table.Th w="30%">Status</Table.Th>
          <Table.Th w={130} data-numeric>
            Rows
          </Table.Th>
          <Table.Th w={150} visibleFrom="sm">
            Last load
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {shown.map((entry) => (
          <EntryRow key={entry.reference} entry={entry} all={all} />
        ))}
      </Table.Tbody>
    </Table>
  );
}
