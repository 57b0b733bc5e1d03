import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from '../format.ts';
import type { GridState } from './grid-state.ts';
import { RangeSummary } from './RangeSummary.tsx';
import { SaveState } from './SaveState.tsx';
import { Shortcuts } from './Shortcuts.tsx';
import classes from './grid.module.css';

export function StatusBar({ grid }: { grid: GridState }): ReactElement {
  const { table, load, ticked } = grid;
  return (
    <div className={classes.statusBar}>
      <Text size="xs" c="dimmed" flex="none" mr="auto">
        {load.rowCount !== null && formatCount(load.rowCount, table.noun)}
        {ticked && ` · ${formatCount(ticked.count)} selected`}
      </Text>
      <SaveState grid={grid} />
      <RangeSummary grid={grid} />
      <Shortcuts canEdit={grid.canEdit} />
    </div>
  );
}
