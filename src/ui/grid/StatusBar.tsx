import { Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { SheetState } from './grid-state.ts';
import { RangeSummary } from './RangeSummary.tsx';
import { Shortcuts } from './Shortcuts.tsx';
import classes from './grid.module.css';

interface StatusBarProps {
  grid: SheetState;
  /** Such as "3 products". */
  count: string;
  shortcuts: Record<string, string>;
  children?: ReactNode;
}

export function StatusBar({ grid, count, shortcuts, children }: StatusBarProps): ReactElement {
  return (
    <div className={classes.statusBar}>
      <Text size="xs" c="dimmed" flex="none" mr="auto">
        {count}
      </Text>
      {children}
      <RangeSummary grid={grid} />
      <Shortcuts canEdit={grid.canEdit} own={shortcuts} />
    </div>
  );
}
