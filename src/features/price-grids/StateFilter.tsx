import type { ReactElement } from 'react';
import type { PriceGrid } from '../../client/index.ts';
import { CountedFilter } from '../../ui/layout/CountedFilter.tsx';
import { ALL_STATES } from './states.ts';

interface StateFilterProps {
  grid: PriceGrid;
  /** Undefined for every state. */
  value: string | undefined;
  onChange: (state: string | undefined) => void;
}

export function StateFilter({ grid, ...choice }: StateFilterProps): ReactElement {
  const kinds = ALL_STATES.map(({ state, label, countIn }) => ({
    value: state,
    label,
    count: countIn(grid),
  }));
  return <CountedFilter label="Status" total={grid.numberOfItems} options={kinds} {...choice} />;
}
