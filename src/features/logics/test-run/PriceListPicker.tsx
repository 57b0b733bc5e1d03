import { Select } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { toText } from '../../../protocol/json.ts';
import { datedLabel, priceListsQuery } from '../../../ui/lists/price-lists.ts';
import { useClient } from '../../../ui/session.ts';
import type { TestRun } from './use-test-run.ts';

/** Chooses the price list that a workflow logic is asked to approve. */
export function PriceListPicker({
  values,
  setValue,
}: Pick<TestRun, 'values' | 'setValue'>): ReactElement {
  const lists = useQuery(priceListsQuery(useClient()));
  return (
    <Select
      label="Price list"
      placeholder="Search"
      searchable
      data={(lists.data ?? []).map((list) => ({ value: list.typedId, label: datedLabel(list) }))}
      nothingFoundMessage={lists.isPending ? 'Searching' : 'No match'}
      error={lists.error?.message}
      value={toText(values.approvable) || null}
      onChange={(typedId) => setValue('approvable', typedId)}
    />
  );
}
