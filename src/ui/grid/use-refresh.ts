import { useQuery } from '@tanstack/react-query';
import { useEffect, useId, useRef } from 'react';

const REFRESH_MS = 30_000;

/** Invalidating it refreshes every grid on screen, and nothing else. */
export const GRID_REFRESH_KEY = 'grid refresh';

/**
 * Reads the loaded rows again whenever the app's other data is: after a change, when the tab comes
 * back and every so often. While an editor is open, it waits.
 */
export function useRefresh(refresh: (() => void) | null, isEditing: boolean): void {
  // The rows live in AG Grid's cache. This query holds only a count of requests to refresh them.
  const requests = useRef(0);
  const { data: requested } = useQuery({
    queryKey: [GRID_REFRESH_KEY, useId()],
    queryFn: () => (requests.current += 1),
    initialData: 0,
    refetchOnMount: false,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  });

  const served = useRef(0);
  useEffect(() => {
    if (!refresh || isEditing || served.current === requested) return;
    served.current = requested;
    refresh();
  }, [refresh, isEditing, requested]);
}
