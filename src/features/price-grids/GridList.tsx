import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { idOf, type PriceGrid } from '../../client/index.ts';
import { formatAge, formatCount } from '../../ui/format.ts';
import { calculationStatus } from '../../ui/jobs/status.ts';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { STATES } from './states.ts';

function describe(grid: PriceGrid): string {
  const items = formatCount(grid.numberOfItems, 'item');
  return grid.calculationDate ? `${items} · calculated ${formatAge(grid.calculationDate)}` : items;
}

export function GridList({ grids }: { grids: readonly PriceGrid[] }): ReactElement[] {
  return grids.map((grid) => {
    const calculation = calculationStatus(grid);
    const unsettled = [STATES.open, STATES.submitted, STATES.denied].filter(
      ({ countIn }) => countIn(grid) > 0,
    );
    return (
      <LinkRow key={grid.typedId} to="/price-grids/$gridId" params={{ gridId: String(idOf(grid)) }}>
        <div>
          <Text size="sm" fw={600} truncate>
            {grid.label}
          </Text>
          <Text size="xs" c="dimmed">
            {describe(grid)}
          </Text>
        </div>
        <Group gap={6} justify="flex-end">
          {calculation && <StatusBadge {...calculation} />}
          {unsettled.map(({ state, label, tone, countIn }) => (
            <StatusBadge
              key={state}
              tone={tone}
              label={`${formatCount(countIn(grid))} ${label.toLowerCase()}`}
            />
          ))}
          {!calculation && unsettled.length === 0 && grid.numberOfItems > 0 && (
            <StatusBadge tone="good" label="All approved" />
          )}
        </Group>
      </LinkRow>
    );
  });
}
