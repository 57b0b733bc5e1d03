import { Popover, UnstyledButton } from '@mantine/core';
import type { CustomHeaderProps } from 'ag-grid-react';
import { ArrowDown, ArrowUp, ChevronDown, Funnel } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { conditionsOn } from '../filters/conditions.ts';
import { ColumnMenu } from './ColumnMenu.tsx';
import { showsNumbers } from './columns.ts';
import { useGridState } from './grid-state.ts';
import classes from './grid.module.css';

/** AG Grid moves the focus between headers and sorts on Enter. Alt+Down opens the menu. */
export function ColumnHeader(props: CustomHeaderProps): ReactElement | null {
  const grid = useGridState();
  const [isOpen, setIsOpen] = useState(false);
  const column = grid.columns.find(({ name }) => name === props.column.getColId());
  if (!column) return null;

  const isFiltered = conditionsOn(grid.filter, column.name).length > 0;
  function close(): void {
    setIsOpen(false);
    props.eGridHeader.focus();
  }

  return (
    <div className={classes.header} data-numeric={showsNumbers(column) || undefined}>
      <UnstyledButton
        className={classes.title}
        tabIndex={-1}
        title={column.title}
        onClick={(event) => props.progressSort(event.shiftKey)}
      >
        <span>{column.title}</span>
        {grid.sortBy.includes(column.name) && <ArrowUp size={13} />}
        {grid.sortBy.includes(`-${column.name}`) && <ArrowDown size={13} />}
      </UnstyledButton>
      <Popover opened={isOpen} onDismiss={close} position="bottom-start" trapFocus>
        <Popover.Target>
          <UnstyledButton
            className={classes.menuButton}
            tabIndex={-1}
            aria-label={`Menu of ${column.title}${isFiltered ? ', filtered' : ''}`}
            data-column-menu
            data-filtered={isFiltered || undefined}
            onClick={() => setIsOpen(!isOpen)}
          >
            {isFiltered ? <Funnel size={12} fill="currentColor" /> : <ChevronDown size={14} />}
          </UnstyledButton>
        </Popover.Target>
        <Popover.Dropdown p={6} w={284}>
          <ColumnMenu grid={grid} column={column} onClose={close} />
        </Popover.Dropdown>
      </Popover>
    </div>
  );
}
