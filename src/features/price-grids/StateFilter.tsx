import { SegmentedControl, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { PriceGrid } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { ALL_STATES } from './states.ts';

const EVERY_STATE = 'all';

interface StateFilterProps {
  grid: PriceGrid;
  /** Undefined for every state. */
  value: string | undefined;
  onChange: (state: string | undefined) => void;
}

function option(
  value: string,
  text: string,
  count: number,
): { value: string; label: ReactElement } {
  const label = (
    <>
      {text}{' '}
      <Text span inherit c="dimmed">
        {formatCount(count)}
      </Text>
    </>
  );
  return { value, label };
}

export function StateFilter({ grid, value, onChange }: StateFilterProps): ReactElement {
  return (
    <SegmentedControl
      aria-label="Status"
      maw="100%"
      style={{ overflowX: 'auto' }}
      value={value ?? EVERY_STATE}
      onChange={(state) => onChange(state === EVERY_STATE ? undefined : state)}
      data={[
        option(EVERY_STATE, 'All', grid.numberOfItems),
        ...ALL_STATES.map(({ state, label, countIn }) => option(state, label, countIn(grid))),
      ]}
    />
  );
}
