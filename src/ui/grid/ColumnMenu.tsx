import { Button, Divider, SimpleGrid } from '@mantine/core';
import { ArrowDown, ArrowUp, EyeOff, Pin, PinOff, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { ColumnFilter } from '../filters/ColumnFilter.tsx';
import type { GridState } from './grid-state.ts';
import type { PlacedColumn } from './layout.ts';

interface ColumnMenuProps {
  grid: GridState;
  column: PlacedColumn;
  onClose: () => void;
}

export function ColumnMenu({ grid, column, onClose }: ColumnMenuProps): ReactElement {
  const { name, pinned } = column;

  function item(label: string, Icon: LucideIcon, act: () => void): ReactElement {
    return (
      <Button
        variant="subtle"
        color="gray"
        c="inherit"
        fw={400}
        justify="flex-start"
        px={6}
        leftSection={<Icon size={14} />}
        onClick={() => {
          onClose();
          act();
        }}
      >
        {label}
      </Button>
    );
  }

  return (
    <>
      <SimpleGrid cols={2} spacing={0}>
        {item('Ascending', ArrowUp, () => grid.changeView({ sort: name }))}
        {item('Descending', ArrowDown, () => grid.changeView({ sort: `-${name}` }))}
        {item(pinned ? 'Unpin' : 'Pin', pinned ? PinOff : Pin, () =>
          grid.changeColumn({ name, pinned: !pinned }),
        )}
        {grid.shownColumns.length > 1 &&
          item('Hide', EyeOff, () => grid.changeColumn({ name, hidden: true }))}
      </SimpleGrid>
      {!column.textOf && (
        <>
          <Divider my={6} />
          <ColumnFilter
            field={column}
            rows={{ address: grid.table.address, scope: grid.scope }}
            filter={grid.filter}
            onApply={(filter) => {
              onClose();
              grid.setFilter(filter);
            }}
          />
        </>
      )}
    </>
  );
}
