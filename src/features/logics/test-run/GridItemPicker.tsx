import { Select } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { commands, fetchOf, idOf, priceGridSchema } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { collectRows } from '../../../tables/collect-rows.ts';
import { wordsIn } from '../../../ui/grid/columns.ts';
import { useClient } from '../../../ui/session.ts';
import type { TestRun } from './use-test-run.ts';

const PAUSE_MS = 200;
const ITEMS_SHOWN = 30;

/** Chooses what a workflow logic is asked to approve. */
export function GridItemPicker({
  values,
  setValue,
}: Pick<TestRun, 'values' | 'setValue'>): ReactElement {
  const client = useClient();
  const gridId = toText(values.gridId);
  const chosen = { value: toText(values.approvable), label: toText(values.approvableLabel) };
  const [typed, setTyped] = useState('');
  const [text] = useDebouncedValue(typed === chosen.label ? '' : typed.trim(), PAUSE_MS);

  const grids = useQuery({
    queryKey: ['price grid choices'],
    queryFn: () =>
      collectRows(client.pages(fetchOf('PG', priceGridSchema), { body: { sortBy: ['label'] } })),
  });
  const items = useQuery({
    queryKey: ['price grid item choices', gridId, text],
    queryFn: ({ signal }) =>
      client.call(commands.priceGrids.fetchItems, {
        params: { listId: Number(gridId) },
        body: { data: wordsIn(['sku', 'label'], text), sortBy: ['sku'], endRow: ITEMS_SHOWN },
        signal,
      }),
    enabled: gridId !== '',
    placeholderData: keepPreviousData,
  });
  const matches = (items.data?.rows ?? []).map(({ typedId, sku, label }) => ({
    value: typedId,
    label: [sku, label].filter(Boolean).join(' · '),
  }));
  const isListed = !chosen.value || matches.some(({ value }) => value === chosen.value);

  return (
    <>
      <Select
        label="Price grid"
        placeholder="Choose"
        data={(grids.data ?? []).map((grid) => ({ value: String(idOf(grid)), label: grid.label }))}
        nothingFoundMessage="There are no price grids."
        error={grids.error?.message}
        value={gridId || null}
        onChange={(id) => {
          setValue('gridId', id);
          setValue('approvable', null);
        }}
      />
      <Select
        key={gridId}
        label="Item"
        placeholder="Search"
        searchable
        disabled={!gridId}
        data={isListed ? matches : [chosen, ...matches]}
        filter={() => matches}
        nothingFoundMessage={items.isFetching ? 'Searching' : 'No match'}
        error={items.error?.message}
        value={chosen.value || null}
        onSearchChange={setTyped}
        onChange={(typedId, option) => {
          setValue('approvable', typedId);
          setValue('approvableLabel', option?.label ?? null);
        }}
      />
    </>
  );
}
