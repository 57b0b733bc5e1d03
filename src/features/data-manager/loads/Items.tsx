import { Box, Table, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { allOf, where } from '../../../client/index.ts';
import { isDistributed } from '../../../protocol/analytics/data-loads.ts';
import { formatResult } from '../../../protocol/format.ts';
import type { DataLoad, LoadItem } from '../../../protocol/shapes/data-load.ts';
import { isCalculating } from '../../../protocol/shapes/list.ts';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { formatCount } from '../../../ui/format.ts';
import { CountedFilter } from '../../../ui/layout/CountedFilter.tsx';
import { ShowMore } from '../../../ui/layout/ShowMore.tsx';
import { Refused } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { StatusBadge, type Status } from '../../../ui/StatusBadge.tsx';
import { itemsQuery } from './queries.ts';

const FIRST_ITEMS = 10;
const MORE_ITEMS = 100;
const ALL = where.equals('stage', 'row');
const FAILED = allOf(ALL, where.equals('status', 'FAILED'));

export function describeResults({ results }: LoadItem): string {
  return results
    .map(({ label, value, formatType }) => `${label}: ${formatResult(value, { formatType })}`)
    .join(' · ');
}

function statusOf({ status }: LoadItem, load: DataLoad): Status {
  if (status === 'DONE') return { label: 'Done', tone: 'good' };
  if (status === 'FAILED') return { label: 'Failed', tone: 'bad' };
  if (!isCalculating(load)) return { label: 'Not calculated', tone: 'neutral' };
  return status === 'PROCESSING'
    ? { label: 'Running', tone: 'accent' }
    : { label: 'Waiting', tone: 'neutral' };
}

function ItemRow({ item, load }: { item: LoadItem; load: DataLoad }): ReactElement {
  const { key1, key2, status, message, numberOfRows } = item;
  return (
    <Table.Tr style={{ verticalAlign: 'top' }}>
      <Table.Td>{[key1, key2].filter(Boolean).join(' · ')}</Table.Td>
      <Table.Td>
        <StatusBadge {...statusOf(item, load)} />
      </Table.Td>
      {isDistributed(load) && (
        <Table.Td ta="right">{status === 'DONE' && formatCount(numberOfRows)}</Table.Td>
      )}
      <Table.Td style={{ overflowWrap: 'anywhere' }}>
        <Text size="sm">{describeResults(item)}</Text>
        {message && <AlertNotes notes={[{ message, isSevere: status === 'FAILED' }]} />}
      </Table.Td>
    </Table.Tr>
  );
}

/** The items of a distributed run, or the rows at which a plain one failed. Failures are shown first. */
export function Items({ load }: { load: DataLoad }): ReactElement | null {
  const client = useClient();
  const [asked, setAsked] = useState(FIRST_ITEMS);
  const [wantsAll, setWantsAll] = useState(false);
  const all = useQuery(itemsQuery(client, load, ALL, asked));
  const failed = useQuery(itemsQuery(client, load, FAILED, asked));
  const total = all.data?.totalRows ?? 0;
  const failures = failed.data?.totalRows ?? 0;
  const page = failures > 0 && !wantsAll ? failed.data : all.data;
  if (!page || total === 0) return <Refused error={all.error} />;

  return (
    <>
      {failures > 0 && failures < total && (
        <Box px="md" pb="sm">
          <CountedFilter
            label="Items"
            total={total}
            options={[{ value: 'failed', label: 'Failed', count: failures }]}
            value={wantsAll ? undefined : 'failed'}
            onChange={(value) => setWantsAll(value === undefined)}
          />
        </Box>
      )}
      <Table horizontalSpacing="md" layout="fixed" aria-label={`The last run of ${load.label}`}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w="24%">{isDistributed(load) ? 'Item' : 'Row'}</Table.Th>
            <Table.Th w={140}>Status</Table.Th>
            {isDistributed(load) && (
              <Table.Th w={100} ta="right">
                Rows
              </Table.Th>
            )}
            <Table.Th>Result</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {page.rows.map((item) => (
            <ItemRow key={item.typedId} item={item} load={load} />
          ))}
        </Table.Tbody>
      </Table>
      <ShowMore page={page} asked={asked} onClick={() => setAsked(asked + MORE_ITEMS)} />
    </>
  );
}
