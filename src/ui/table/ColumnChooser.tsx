import { ActionIcon, Anchor, Button, Checkbox, Group, Popover, ScrollArea } from '@mantine/core';
import { ArrowDown, ArrowUp, Columns3, Pin } from 'lucide-react';
import type { ReactElement } from 'react';
import type { SheetState } from '../grid/grid-state.ts';
import { inOrder, type PlacedColumn } from '../grid/layout.ts';
import classes from './table.module.css';

function ColumnRow({ grid, column }: { grid: SheetState; column: PlacedColumn }): ReactElement {
  const { name, title, pinned, hidden } = column;
  const index = grid.columns.indexOf(column);

  function moveButton(step: -1 | 1): ReactElement {
    const neighbour = grid.columns[index + step];
    const names = grid.columns.map((each) => each.name);
    return (
      <ActionIcon
        variant="subtle"
        color="gray"
        size={24}
        aria-label={`Move ${title} ${step < 0 ? 'earlier' : 'later'}`}
        disabled={neighbour?.pinned !== pinned}
        onClick={() =>
          grid.setLayout(
            inOrder(grid.layout, names.toSpliced(index, 1).toSpliced(index + step, 0, name)),
          )
        }
      >
        {step < 0 ? <ArrowUp size={14} /> : <ArrowDown size={14} />}
      </ActionIcon>
    );
  }

  return (
    <Group className={classes.columnRow} gap={0} wrap="nowrap">
      <Checkbox
        flex={1}
        size="xs"
        styles={{ label: { fontSize: 13 } }}
        label={title}
        checked={!hidden}
        disabled={!hidden && grid.shownColumns.length === 1}
        onChange={() => grid.changeColumn({ name, hidden: !hidden })}
      />
      {moveButton(-1)}
      {moveButton(1)}
      <ActionIcon
        variant={pinned ? 'light' : 'subtle'}
        color={pinned ? undefined : 'gray'}
        size={24}
        aria-label={`Pin ${title}`}
        aria-pressed={pinned}
        onClick={() => grid.changeColumn({ name, pinned: !pinned })}
      >
        <Pin size={14} />
      </ActionIcon>
    </Group>
  );
}

export function ColumnChooser({ grid }: { grid: SheetState }): ReactElement {
  return (
    <Popover position="bottom-start" width={300} trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" leftSection={<Columns3 size={15} />}>
          Columns
        </Button>
      </Popover.Target>
      <Popover.Dropdown p={6}>
        <ScrollArea.Autosize mah="min(420px, 60dvh)" type="auto" offsetScrollbars="present">
          {grid.columns.map((column) => (
            <ColumnRow key={column.name} grid={grid} column={column} />
          ))}
        </ScrollArea.Autosize>
        {grid.layout.length > 0 && (
          <Anchor
            component="button"
            type="button"
            size="sm"
            p={6}
            onClick={() => grid.setLayout([])}
          >
            Reset the columns
          </Anchor>
        )}
      </Popover.Dropdown>
    </Popover>
  );
}
