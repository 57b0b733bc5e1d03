import { useQueryClient } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { referenceTo, type CollectionCode } from '../../protocol/analytics/collections.ts';
import { ANALYTICS_KEY } from '../../ui/analytics/queries.ts';

type Show = (code: CollectionCode, name: string, tab: 'rows' | 'definition') => Promise<void>;

/** Opens the page of something that was just made. */
export function useShowEntry(): Show {
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  return async (code, name, tab) => {
    await queryClient.invalidateQueries({ queryKey: [ANALYTICS_KEY] });
    const params = { collection: referenceTo(code, name) };
    await navigate({ to: '/data-manager/$collection', params, search: { tab } });
  };
}
