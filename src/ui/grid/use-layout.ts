import { useMemo, useState } from 'react';
import { keepValue, keptValue } from '../kept-values.ts';
import { useSession } from '../session.ts';
import type { GridColumn } from './columns.ts';
import type { SheetState } from './grid-state.ts';
import { arrange, inOrder, layoutSchema, type Layout } from './layout.ts';

type LayoutState = Pick<
  SheetState,
  'columns' | 'shownColumns' | 'layout' | 'setLayout' | 'changeColumn'
>;

function recall(key: string): Layout {
  return keptValue(key, layoutSchema) ?? [];
}

/** This browser remembers how each user last laid out each table. Open tabs keep their own. */
export function useLayout(name: string, given: readonly GridColumn[]): LayoutState {
  const { partition, user } = useSession();
  const key = `pricedesk/layout/${partition}/${user.loginName}/${name}`;
  const recalled = useMemo(() => recall(key), [key]);
  const [changed, setChanged] = useState<{ key: string; layout: Layout } | null>(null);
  const layout = changed?.key === key ? changed.layout : recalled;
  const columns = useMemo(() => arrange(given, layout), [given, layout]);
  const shownColumns = useMemo(() => columns.filter((column) => !column.hidden), [columns]);

  function setLayout(next: Layout): void {
    setChanged({ key, layout: next });
    keepValue(key, next);
  }

  function changeColumn(change: Layout[number]): void {
    const entries = inOrder(
      layout,
      columns.map((column) => column.name),
    );
    setLayout(
      entries.map((entry) => (entry.name === change.name ? { ...entry, ...change } : entry)),
    );
  }

  return { columns, shownColumns, layout, setLayout, changeColumn };
}
