import { useNavigate, useSearch } from '@tanstack/react-router';

/** A screen's state in the URL's query: its filters, its sort order and what is open. */
export type View = Record<string, string | undefined>;

export function useView(): { view: View; onViewChange: (change: object) => void } {
  const view = useSearch({ strict: false });
  const navigate = useNavigate();

  function onViewChange(change: object): void {
    // Refining a search replaces its entry, so that Back does not step through each word.
    const isRefinement = 'q' in change && Boolean(change.q) && Boolean(view.q);
    void navigate({
      to: '.',
      search: (current: View) => ({ ...current, ...change }),
      replace: isRefinement,
      resetScroll: false,
    });
  }

  return { view, onViewChange };
}
