import type { GridView } from '../../../ui/grid/grid-state.ts';

export interface ListViewProps<View> {
  view: GridView & View;
  onViewChange: (change: GridView & View) => void;
}

/** Sorts by a date, downwards, until the user chooses another order. */
export function newestFirst(field: string, props: ListViewProps<object>): ListViewProps<object> {
  const { view, onViewChange } = props;
  return {
    view: { ...view, sort: view.sort ?? `-${field}` },
    onViewChange(change) {
      // A click on that heading would clear the order, and so change nothing.
      const isStuck = !view.sort && Object.keys(change).join() === 'sort' && !change.sort;
      onViewChange(isStuck ? { sort: field } : change);
    },
  };
}
