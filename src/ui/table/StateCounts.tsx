import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { allOf, stringifyJson, type Criteria } from '../../client/index.ts';
import { keyOf } from '../../tables/table.ts';
import { searchCriteria } from '../grid/columns.ts';
import type { GridState } from '../grid/grid-state.ts';
import { CountedFilter } from '../layout/CountedFilter.tsx';

export interface RowState {
  value: string;
  label: string;
  criteria: Criteria;
}

interface StateCountsProps {
  grid: GridState;
  /** Every row is in one of them. */
  states: readonly RowState[];
  /** What the screen limits the rows to, apart from their state. */
  scope: Criteria | undefined;
  value: string | undefined;
  onChange: (state: string | undefined) => void;
}

/** The states of a grid's rows as filters, each with the number of rows that the search finds in it. */
export function StateCounts({ grid, states, scope, ...choice }: StateCountsProps): ReactElement {
  const found = allOf(scope, searchCriteria(grid.columns, grid.view.q), grid.filter);
  const { data: counts = [] } = useQuery({
    queryKey: ['state counts', keyOf(grid.table.address), stringifyJson(found)],
    queryFn: ({ signal }) =>
      Promise.all(
        states.map(async ({ criteria }) => {
          const page = await grid.commands.fetch(
            { data: allOf(found, criteria), endRow: 1 },
            signal,
          );
          return page.totalRows ?? undefined;
        }),
      ),
    placeholderData: keepPreviousData,
  });

  const known = counts.filter((count) => count !== undefined);
  return (
    <CountedFilter
      label="Status"
      total={
        known.length === states.length ? known.reduce((sum, count) => sum + count, 0) : undefined
      }
      options={states.map(({ value, label }, index) => ({ value, label, count: counts[index] }))}
      {...choice}
    />
  );
}
