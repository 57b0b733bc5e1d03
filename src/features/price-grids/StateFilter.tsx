import type { ComponentProps, ReactElement } from 'react';
import type { PriceGrid } from '../../client/index.ts';
import type { ItemState } from '../../protocol/shapes/price-grid.ts';
import { CountedFilter } from '../../ui/layout/CountedFilter.tsx';
import { STATES } from './states.ts';

type Kind = ComponentProps<typeof CountedFilter>['options'][number];

interface StateFilterProps {
  grid: PriceGrid;
  toDecide: number;
  /** Undefined for every state. */
  value: string | undefined;
  onChange: (state: string | undefined) => void;
}

export function StateFilter({ grid, toDecide, ...choice }: StateFilterProps): ReactElement {
  function ofState(name: ItemState): Kind[] {
    return [{ value: name, label: STATES[name].label, count: STATES[name].countIn(grid) }];
  }

  /** A part of the state before it, shown only where there is such a part. */
  function part(value: string, label: string, count: number): Kind[] {
    return count > 0 || choice.value === value ? [{ value, label, count }] : [];
  }

  const kinds = [
    ...ofState('open'),
    ...ofState('submitted'),
    ...part('mine', 'Waiting for me', toDecide),
    ...ofState('approved'),
    ...part('automatic', 'Auto-approved', grid.numberOfAutoApprovedItems),
    ...ofState('denied'),
  ];
  return <CountedFilter label="Status" total={grid.numberOfItems} options={kinds} {...choice} />;
}
