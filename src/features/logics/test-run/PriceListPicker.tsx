import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import { toText } from '../../../protocol/json.ts';
import { useKnownLists } from '../../../ui/lists/reports/known-lists.ts';
import type { TestRun } from './use-test-run.ts';

/** Chooses the price list that a workflow logic is asked to approve. */
export function PriceListPicker({
  values,
  setValue,
}: Pick<TestRun, 'values' | 'setValue'>): ReactElement {
  const lists = useKnownLists(['PL']);
  return (
    <Select
      label="Price list"
      placeholder="Search"
      searchable
      data={(lists.data ?? []).map((list) => ({ value: list.typedId, label: list.title }))}
      nothingFoundMessage={lists.isPending ? 'Searching' : 'No match'}
      error={lists.error?.message}
      value={toText(values.approvable) || null}
      onChange={(typedId) => setValue('approvable', typedId)}
    />
  );
}
