import { Button, Group } from '@mantine/core';
import { ListFilter } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { AlertNotes } from '../AlertNotes.tsx';
import { parseFilter } from '../filters/filter-text.ts';
import { FilterBuilder } from '../filters/FilterBuilder.tsx';
import { FilterChips } from '../filters/FilterChips.tsx';
import type { GridState } from '../grid/grid-state.ts';
import { SearchBox } from '../layout/SearchBox.tsx';
import { ColumnChooser } from './ColumnChooser.tsx';
import { ViewsMenu } from './ViewsMenu.tsx';
import classes from './table.module.css';

const BROKEN_FILTER = {
  message: 'The filter in this address cannot be read, so it is not applied.',
  isSevere: true,
};

/** Search, filter, columns and views. `children` go at the other end of the bar. */
export function FindingTools({
  grid,
  children,
}: {
  grid: GridState;
  children?: ReactNode;
}): ReactElement {
  const { table, view, filter, setFilter } = grid;
  const [isBuilding, setIsBuilding] = useState(false);
  const own = grid.columns.filter((column) => !column.textOf && !(column.hidden && column.isSpare));
  const fields = [...own, ...(table.relatedFields ?? [])];

  return (
    <>
      <Group className={classes.toolbar} justify="space-between" gap="xs">
        <Group gap={6}>
          <SearchBox
            label={`Search ${table.noun}s`}
            value={view.q}
            onChange={(q) => grid.changeView({ q })}
          />
          <Button
            variant="default"
            leftSection={<ListFilter size={15} />}
            onClick={() => setIsBuilding(true)}
          >
            Filter
          </Button>
          <ColumnChooser grid={grid} />
          <ViewsMenu grid={grid} />
        </Group>
        <Group gap={6}>{children}</Group>
      </Group>
      <FilterChips
        filter={filter}
        fields={[...grid.columns, ...fields]}
        onChange={setFilter}
        onEdit={() => setIsBuilding(true)}
      />
      {!parseFilter(view.filter) && <AlertNotes notes={[BROKEN_FILTER]} />}
      {isBuilding && (
        <FilterBuilder
          filter={filter}
          fields={fields}
          table={table}
          scope={grid.scope}
          onApply={setFilter}
          onClose={() => setIsBuilding(false)}
        />
      )}
    </>
  );
}
